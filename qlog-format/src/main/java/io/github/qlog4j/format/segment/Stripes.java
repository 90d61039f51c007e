package io.github.qlog4j.format.segment;

/**
 * Which stripe a trace is in, and how a step of a stripe begins. A set of stripes is an int with a bit for each.
 *
 * <pre>
 * note     | NOTE or LAST_NOTE | length | the note |
 * record   | FIRST_RECORD + the change of the serial | the change of the time | a compact record without its time |
 * </pre>
 */
final class Stripes {
    static final int BITS = 5;
    static final int COUNT = 1 << BITS;
    static final int ALL = -1;

    /** The set of a block that has no records. */
    static final int NONE = 0;

    static final int NOTE = 0;

    /** A note after which the trace has no more records. */
    static final int LAST_NOTE = 1;

    static final int FIRST_RECORD = 2;

    private Stripes() {}

    static int of(long traceId) {
        return (int) traceId & (COUNT - 1);
    }

    static int setOf(long traceId) {
        return 1 << of(traceId);
    }

    /** What tells the traces of one stripe apart. */
    static long serialOf(long traceId) {
        return traceId >>> BITS;
    }
}
