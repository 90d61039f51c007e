package io.github.qlog4j.kafka.producer;

import java.util.List;

/** The records of one piece on their way to the broker. The outbox's lock guards what changes. */
final class PendingPiece {
    /** About what the objects around a record take, ours and the producer's. */
    private static final int OVERHEAD_BYTES = 400;

    final byte[] key;
    final List<byte[]> values;
    final int events;
    final long bytes;

    long serial;
    int unanswered;
    boolean lost;

    PendingPiece(byte[] key, List<byte[]> values, int events) {
        this.key = key;
        this.values = values;
        this.events = events;
        bytes = values.stream()
                .mapToLong(value -> value.length + OVERHEAD_BYTES)
                .sum();
        unanswered = values.size();
    }
}
