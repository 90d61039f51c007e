package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.record.Layout;

/** The one-word records that a consumer puts between events. The bits for a head's fields hold a number. */
final class Marks {
    /** The records that follow belong to the trace at this index of the piece's list. */
    static final int GROUP = 255;

    /** The trace has ended. */
    static final int END = 254;

    /** So many events found the ring full. */
    static final int DROPPED = 253;

    /** So many events were lost to a fault in the consumer. */
    static final int FAILED = 252;

    /** The flight recorder let go of so many events. */
    static final int SKIPPED = 251;

    private Marks() {}

    static long of(int type, long number) {
        return Layout.head(type, 1, number, false);
    }

    static boolean isMark(long head) {
        return Layout.typeOf(head) >= SKIPPED;
    }

    static boolean isLoss(long head) {
        return Layout.typeOf(head) == DROPPED || Layout.typeOf(head) == FAILED;
    }

    static long numberOf(long head) {
        return Layout.presenceOf(head);
    }
}
