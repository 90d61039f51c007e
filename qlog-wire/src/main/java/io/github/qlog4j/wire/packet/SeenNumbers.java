package io.github.qlog4j.wire.packet;

/** The packet numbers that one end has used in one space: the largest, and which of the 128 up to it. */
public final class SeenNumbers {
    private static final int WINDOW = 2 * Long.SIZE;

    private long largest = -1;

    /** Bit n stands for {@code largest - n}. */
    private long recent;

    private long older;

    /** The full number that is nearest to the next one and ends in these bytes (RFC 9000, A.3). */
    public static long expand(long truncated, int bytes, long largest) {
        long expected = largest + 1;
        long window = 1L << (Byte.SIZE * bytes);
        long candidate = (expected & -window) | truncated;
        if (candidate <= expected - window / 2 && candidate < (1L << 62) - window) {
            return candidate + window;
        }
        return candidate > expected + window / 2 && candidate >= window ? candidate - window : candidate;
    }

    /** -1 before the first packet. */
    public long largest() {
        return largest;
    }

    /** Returns false for a duplicate, and the given answer for a number that is too old to tell. */
    public boolean add(long number, boolean ifTooOld) {
        if (number > largest) {
            long step = number - largest;
            older = step >= WINDOW
                    ? 0
                    : step >= Long.SIZE ? recent << (step - Long.SIZE) : older << step | recent >>> (Long.SIZE - step);
            recent = (step >= Long.SIZE ? 0 : recent << step) | 1;
            largest = number;
            return true;
        }
        long age = largest - number;
        if (age >= WINDOW) {
            return ifTooOld;
        }
        long bit = 1L << (age % Long.SIZE);
        boolean seen = ((age < Long.SIZE ? recent : older) & bit) != 0;
        if (age < Long.SIZE) {
            recent |= bit;
        } else {
            older |= bit;
        }
        return !seen;
    }

    public void clear() {
        largest = -1;
        recent = 0;
        older = 0;
    }
}
