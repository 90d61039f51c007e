package io.github.qlog4j.format.record;

/** The records that stand between events. Each is a head and a time, and the head's bits for fields hold a number. */
public final class ControlRecords {
    public static final int WORDS = 2;

    /** So many events found the ring full. */
    public static final int DROPPED = 251;

    /** So many events were lost to a fault of the agent. */
    public static final int FAILED = 252;

    /** The flight recorder let go of so many events. */
    public static final int SKIPPED = 253;

    /** The trace has ended. It has no compact form. */
    public static final int END = 254;

    /** The records that follow belong to the trace at this index of the piece's list. It has no compact form. */
    public static final int GROUP = 255;

    private ControlRecords() {}

    public static long head(int type, long number) {
        return RecordLayout.head(type, WORDS, number, false);
    }

    public static boolean isControl(long head) {
        return RecordLayout.typeOf(head) >= DROPPED;
    }

    public static boolean isLoss(long head) {
        return RecordLayout.typeOf(head) == DROPPED || RecordLayout.typeOf(head) == FAILED;
    }

    public static long numberOf(long head) {
        return RecordLayout.presenceOf(head);
    }

    /** How many logged events any record stands for: itself, or those of its gap. */
    public static long eventsOf(long head) {
        return !isControl(head) ? 1 : RecordLayout.typeOf(head) <= SKIPPED ? numberOf(head) : 0;
    }
}
