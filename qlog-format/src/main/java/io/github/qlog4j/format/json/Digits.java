package io.github.qlog4j.format.json;

import com.fasterxml.jackson.core.io.NumberOutput;

/**
 * Decimal digits, three at a time from tables. Jackson stores them byte by byte, which on real traces makes all of the
 * JSON a sixth slower, so it writes only the longest numbers.
 */
final class Digits {
    /** The tables have a power of two as their size, so that a mask replaces the bounds check. */
    private static final int MASK = 1023;

    private static final int LENGTH_SHIFT = 24;

    /** Three digits, the first in the lowest byte. */
    private static final int[] PADDED = new int[MASK + 1];

    /** The digits without leading zeros, and in the highest byte how many they are. */
    private static final int[] LEADING = new int[MASK + 1];

    /** The length of a point and three decimals without their trailing zeros; 0 if all are zero. */
    private static final byte[] FRACTION_LENGTH = new byte[MASK + 1];

    static {
        for (int i = 0; i < 1000; i++) {
            String digits = Integer.toString(i);
            PADDED[i] = (int) JsonTokens.pack(Integer.toString(1000 + i).substring(1));
            LEADING[i] = (int) JsonTokens.pack(digits) | digits.length() << LENGTH_SHIFT;
            FRACTION_LENGTH[i] = (byte) (i == 0 ? 0 : i % 100 == 0 ? 2 : i % 10 == 0 ? 3 : 4);
        }
    }

    private Digits() {}

    /** A number that is not negative. */
    static int whole(byte[] json, int at, long value) {
        if (value < 1000) {
            return leading(json, at, (int) value);
        }
        if (value >= 1_000_000_000) {
            return NumberOutput.outputLong(value, json, at);
        }
        int thousands = thousandsOf(value);
        long last = padded((int) value - thousands * 1000);
        if (thousands < 1000) {
            int end = leading(json, at, thousands);
            JsonTokens.put(json, end, last);
            return end + 3;
        }
        int millions = thousandsOf(thousands);
        int end = leading(json, at, millions);
        JsonTokens.put(json, end, padded(thousands - millions * 1000) | last << 24);
        return end + 6;
    }

    /** A point and three decimals without their trailing zeros, or nothing if all are zero. */
    static int thousandths(byte[] json, int at, int value) {
        JsonTokens.put(json, at, '.' | padded(value) << 8);
        return at + FRACTION_LENGTH[value & MASK];
    }

    /** The same with six decimals. */
    static int millionths(byte[] json, int at, int value) {
        int first = thousandsOf(value);
        int last = value - first * 1000;
        JsonTokens.put(json, at, '.' | padded(first) << 8 | padded(last) << 32);
        return at + (last == 0 ? FRACTION_LENGTH[first & MASK] : 3 + FRACTION_LENGTH[last & MASK]);
    }

    private static int leading(byte[] json, int at, int value) {
        int entry = LEADING[value & MASK];
        JsonTokens.put(json, at, entry);
        return at + (entry >>> LENGTH_SHIFT);
    }

    private static long padded(int value) {
        return PADDED[value & MASK];
    }

    /** Exact from 0 to 2^32, and spares a division its handling of the sign. */
    private static int thousandsOf(long value) {
        return (int) ((value * 274_877_907) >>> 38);
    }
}
