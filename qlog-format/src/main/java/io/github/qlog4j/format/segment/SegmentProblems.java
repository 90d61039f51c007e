package io.github.qlog4j.format.segment;

import java.nio.file.Path;

/** Hears of each part of a segment that cannot be read. */
public interface SegmentProblems {
    SegmentProblems IGNORED = (segment, offset, message) -> {};

    /** The offset is in bytes of the file. */
    void report(Path segment, long offset, String message);
}
