package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.config.Setting;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps open files to half of {@code QLOG_MAX_DIR_SIZE}, since only finished ones can be deleted to make room. While
 * they take more, each that has more than an even share of that half is to be ended. Safe for any thread.
 */
final class OpenFileShare {
    /** Ending a file of less than a block frees nothing. */
    private static final long SMALLEST_SHARE = 4096;

    private final long limit;
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicLong files = new AtomicLong();
    private final AtomicLong everWritten = new AtomicLong();
    private volatile long othersBytes;
    private volatile long othersFiles;

    OpenFileShare(long maxDirectoryBytes) {
        limit = maxDirectoryBytes;
    }

    boolean isLimited() {
        return limit != Setting.UNLIMITED;
    }

    void opened() {
        files.incrementAndGet();
    }

    void grew(long added) {
        bytes.addAndGet(added);
        everWritten.addAndGet(added);
    }

    void closed(long length) {
        files.decrementAndGet();
        bytes.addAndGet(-length);
    }

    /** What the last scan found open of other agents. */
    void setOthers(long openFiles, long openBytes) {
        othersFiles = openFiles;
        othersBytes = openBytes;
    }

    /** @param finishing whether the coming bytes finish the file anyway, so that they only have to fit */
    boolean isOutgrown(long length, long coming, boolean finishing) {
        long share = limit / 2 / Math.max(1, files.get() + othersFiles);
        return bytes.get() + othersBytes + coming > (finishing ? limit : limit / 2)
                && length + coming > share
                && length >= Math.min(SMALLEST_SHARE, limit / 4);
    }

    /** A number that changes with each sixteenth of the limit that is written, and is 0 while there is room. */
    long crowding() {
        return bytes.get() + othersBytes > limit / 2 ? 1 + everWritten.get() / (limit / 16) : 0;
    }
}
