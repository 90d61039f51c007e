package io.github.qlog4j.writer.file;

import java.io.File;
import java.util.concurrent.TimeUnit;

/** Stops writing before the volume is full, so that the host can still write. Safe for any thread. */
final class FreeSpace {
    private static final long LARGEST_MARGIN = 128L << 20;
    private static final long RECHECK_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final File place;
    private long allowance;
    private long checkedAt;

    FreeSpace(File place) {
        this.place = place;
    }

    synchronized void reserve(int bytes) throws DiskLimitException {
        // A file takes whole blocks.
        long cost = bytes + 4096L;
        long now = System.nanoTime();
        if (cost > allowance || now - checkedAt > RECHECK_NANOS) {
            checkedAt = now;
            long total = place.getTotalSpace();
            long margin = Math.min(LARGEST_MARGIN, total / 20);
            // A total of 0 means that the volume does not say.
            long room = total == 0 ? Long.MAX_VALUE : place.getUsableSpace() - margin;
            // Half, since others write to the volume too.
            allowance = room / 2;
            if (cost > room) {
                throw new DiskLimitException("the volume is nearly full, and its last " + (margin >> 10)
                        + " KiB are left to others; writing resumes when there is room");
            }
        }
        allowance -= cost;
    }
}
