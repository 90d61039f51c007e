package io.github.qlog4j.format.segment;

import java.nio.file.Path;

/**
 * A segment's file as it was when it was found.
 *
 * @param size what is written after this does not count, so that every pass reads the same
 */
record Segment(Path path, long size, SegmentId id) {}
