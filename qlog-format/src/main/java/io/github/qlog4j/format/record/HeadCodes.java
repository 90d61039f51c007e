package io.github.qlog4j.format.record;

import java.util.Arrays;
import java.util.Objects;

/**
 * Short codes for the heads of compact records, given out as the heads first occur. Such a head has the number of
 * entries in place of the length. A stack logs a few dozen different ones, so most take one byte and not seven. A code
 * never changes, and nothing is allocated after the start. For one thread.
 */
public final class HeadCodes {
    /** Says that the head itself follows. */
    static final int SPELLED_OUT = 0;

    /** The codes between the two are those of the control records, in the order of their types. */
    public static final int FIRST = 4;

    public static final int LIMIT = 1024;

    private static final int PLACE_BITS = 11;

    /** The head of no event, for a code whose definition was in a damaged block. */
    private static final long LOST = -1;

    private final long[] heads = new long[LIMIT];
    private final short[] places = new short[1 << PLACE_BITS];
    private int end = FIRST;

    /** The code after the last that is given out. */
    public int end() {
        return end;
    }

    public long headOf(int code) {
        return heads[Objects.checkIndex(code, end)];
    }

    /** For a reader, which learns the codes from the journal. */
    public void define(int code, long head) {
        Arrays.fill(heads, Math.min(end, code), code, LOST);
        // What was decoded with a code must decode again.
        heads[code] = code < end && heads[code] != LOST ? heads[code] : head;
        end = Math.max(end, code + 1);
    }

    int codeOf(long head) {
        int place = (int) ((head * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - PLACE_BITS));
        for (int code; (code = places[place]) != SPELLED_OUT; place = (place + 1) & (places.length - 1)) {
            if (heads[code] == head) {
                return code;
            }
        }
        if (end == LIMIT) {
            return SPELLED_OUT;
        }
        heads[end] = head;
        places[place] = (short) end;
        return end++;
    }
}
