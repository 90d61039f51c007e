package io.github.qlog4j.writer.stage;

/** Copies a builder's words into a record. The usual sizes are spelled out, since a loop or call costs more. */
final class WordCopies {
    private static final int STREAM_FRAME_WORDS = 4;

    private WordCopies() {}

    /** Copies the words whose bits are set, and returns the position after them. */
    static int gather(long[] from, long bits, long[] to, int start) {
        int at = start;
        long rest = bits;
        if (rest != 0) {
            to[at++] = from[Long.numberOfTrailingZeros(rest)];
            rest &= rest - 1;
        }
        if (rest != 0) {
            to[at++] = from[Long.numberOfTrailingZeros(rest)];
            rest &= rest - 1;
        }
        if (rest != 0) {
            to[at++] = from[Long.numberOfTrailingZeros(rest)];
            rest &= rest - 1;
        }
        for (; rest != 0; rest &= rest - 1) {
            to[at++] = from[Long.numberOfTrailingZeros(rest)];
        }
        return at;
    }

    static void copy(long[] from, int start, long[] to, int at, int length) {
        if (length == STREAM_FRAME_WORDS) {
            to[at + 3] = from[start + 3];
            to[at + 2] = from[start + 2];
            to[at + 1] = from[start + 1];
            to[at] = from[start];
        } else if (length > 0) {
            System.arraycopy(from, start, to, at, length);
        }
    }
}
