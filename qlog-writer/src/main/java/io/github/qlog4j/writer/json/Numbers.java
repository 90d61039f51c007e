package io.github.qlog4j.writer.json;

import com.fasterxml.jackson.core.io.NumberOutput;

/**
 * Whole and fixed-point numbers. One that a double cannot hold exactly is written as a string. Digits are looked up
 * four at a time and stored at once, which the profile showed to be worth more than reusing Jackson's.
 */
final class Numbers {
    private static final long LARGEST_EXACT = (1L << 53) - 1;
    private static final int FOUR_DIGITS = 10_000;
    private static final int EIGHT_DIGITS = FOUR_DIGITS * FOUR_DIGITS;
    private static final long ASCII_ZEROS = 0x3030303030303030L;

    /** A number's four digits, one in each byte from the lowest on. The length is a power of two to spare the checks. */
    private static final int[] DIGITS = new int[1 << 14];

    static {
        for (int i = 0; i < FOUR_DIGITS; i++) {
            DIGITS[i] = i / 1000 | (i / 100 % 10) << 8 | (i / 10 % 10) << 16 | (i % 10) << 24;
        }
    }

    private Numbers() {}

    static int unsigned(byte[] json, int at, long value) {
        if (value < 0 || value >= EIGHT_DIGITS) {
            return large(json, at, value);
        }
        long digits = eightDigits((int) value);
        int zeroBits = Long.numberOfTrailingZeros(digits | 1L << 56) & ~7;
        Json.LONGS.set(json, at, (digits | ASCII_ZEROS) >>> zeroBits);
        return at + Long.BYTES - (zeroBits >> 3);
    }

    static int signed(byte[] json, int at, long value) {
        if (value >= 0) {
            return unsigned(json, at, value);
        }
        if (value >= -LARGEST_EXACT) {
            return NumberOutput.outputLong(value, json, at);
        }
        json[at] = '"';
        int end = NumberOutput.outputLong(value, json, at + 1);
        json[end] = '"';
        return end + 1;
    }

    static int range(byte[] json, int at, long first, long last) {
        json[at] = '[';
        int end = unsigned(json, at + 1, first);
        if (last != first) {
            json[end] = ',';
            end = unsigned(json, end + 1, last);
        }
        json[end] = ']';
        return end + 1;
    }

    static int nanosAsMillis(byte[] json, int at, long nanos) {
        long whole = nanos / 1_000_000;
        int rest = (int) (nanos - whole * 1_000_000);
        return nanos < 0 ? negative(json, at, whole, rest) : millionths(json, unsigned(json, at, whole), rest);
    }

    static int microsAsMillis(byte[] json, int at, long micros) {
        long whole = micros / 1000;
        int rest = (int) (micros - whole * 1000) * 1000;
        return micros < 0 ? negative(json, at, whole, rest) : millionths(json, unsigned(json, at, whole), rest);
    }

    private static int large(byte[] json, int at, long value) {
        if (value < 0 || value > LARGEST_EXACT) {
            json[at] = '"';
            int end = NumberOutput.outputLong(Long.divideUnsigned(value, 10), json, at + 1);
            json[end] = (byte) ('0' + Long.remainderUnsigned(value, 10));
            json[end + 1] = '"';
            return end + 2;
        }
        long high = value / EIGHT_DIGITS;
        int end = unsigned(json, at, high);
        Json.LONGS.set(json, end, eightDigits((int) (value - high * EIGHT_DIGITS)) | ASCII_ZEROS);
        return end + Long.BYTES;
    }

    private static int negative(byte[] json, int at, long whole, int millionths) {
        json[at] = '-';
        return millionths(json, unsigned(json, at + 1, -whole), -millionths);
    }

    /** Writes a point and six decimals without their trailing zeros, or nothing for zero. */
    private static int millionths(byte[] json, int at, int fraction) {
        if (fraction == 0) {
            return at;
        }
        long digits = eightDigits(fraction) >>> Byte.SIZE;
        Json.LONGS.set(json, at, digits | (ASCII_ZEROS << Byte.SIZE | '.'));
        return at + Long.BYTES - (Long.numberOfLeadingZeros(digits) >> 3);
    }

    private static long eightDigits(int value) {
        // Division by 10,000, exact below 10^8.
        int upper = (int) ((value * 109_951_163L) >>> 40);
        int mask = DIGITS.length - 1;
        return DIGITS[upper & mask] | ((long) DIGITS[(value - upper * FOUR_DIGITS) & mask] << Integer.SIZE);
    }
}
