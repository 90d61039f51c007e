package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.record.RecordLayout;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** What the readers of one thread share. Several passes meet the same damage, and it is reported once. */
public final class SegmentReading {
    private static final long MOST_HELD_BYTES = 64 << 20;

    final Unpacker unpacker;

    /** How many bytes of records may wait in memory for their traces to end. */
    final long heldBytes;

    /** Room for any one record. */
    final long[] record = new long[RecordLayout.MAX_WORDS + 1];

    private final SegmentProblems problems;
    private final Set<String> reported = new HashSet<>();

    public SegmentReading(Unpacker unpacker, SegmentProblems problems) {
        this(unpacker, problems, Math.min(MOST_HELD_BYTES, Runtime.getRuntime().maxMemory() / 16));
    }

    SegmentReading(Unpacker unpacker, SegmentProblems problems, long heldBytes) {
        this.unpacker = unpacker;
        this.problems = problems;
        this.heldBytes = heldBytes;
    }

    public void report(Path segment, long offset, String message) {
        if (reported.add(offset + " " + message + " " + segment)) {
            problems.report(segment, offset, message);
        }
    }
}
