package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.io.IOException;

/**
 * Asks the size limit and the volume before bytes are written to a directory, and counts them afterwards. Safe for any
 * thread.
 */
final class DirectorySpace {
    private final FreeSpace volume;
    private final Retention retention;
    private final Codec codec;
    private final Counters counters;

    DirectorySpace(FreeSpace volume, Retention retention, Codec codec, Counters counters) {
        this.volume = volume;
        this.retention = retention;
        this.codec = codec;
        this.counters = counters;
    }

    OpenFileShare openFiles() {
        return retention.openFiles();
    }

    void reserve(int bytes) throws IOException {
        retention.reserve(bytes);
        volume.reserve(bytes);
    }

    /** Counts bytes that are in no trace's file, or with a negative number their removal. */
    void journalGrew(long bytes) {
        retention.add(bytes);
    }

    void segmentGrew(long bytes) {
        retention.add(bytes);
        counters.add(Counter.BYTES_AFTER_COMPRESSION, bytes);
    }

    /** A file that is yet to be recoded takes room, but counts as output only afterwards. */
    void wrote(long bytes, Codec written) {
        retention.openFiles().grew(bytes);
        retention.add(bytes);
        counters.add(Counter.BYTES_AFTER_COMPRESSION, written == codec ? bytes : 0);
    }
}
