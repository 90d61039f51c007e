package io.github.qlog4j.writer.json;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Whole and fixed-point numbers. One that a double cannot hold exactly is written as a string. */
final class Numbers {
    private static final long LARGEST_EXACT = (1L << 53) - 1;

    private Numbers() {}

    static int unsigned(byte[] json, int at, long value) {
        if (value >>> 53 == 0) {
            return digits(json, at, value);
        }
        json[at] = '"';
        int end = digits(json, at + 1, Long.divideUnsigned(value, 10));
        json[end] = (byte) ('0' + Long.remainderUnsigned(value, 10));
        json[end + 1] = '"';
        return end + 2;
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
        return fixedPoint(json, at, nanos, nanos / 1_000_000, (int) (nanos % 1_000_000), 1_000_000);
    }

    static int microsAsMillis(byte[] json, int at, long micros) {
        return fixedPoint(json, at, micros, micros / 1000, (int) (micros % 1000), 1000);
    }

    static int digits(byte[] json, int at, long value) {
        return NumberOutput.outputLong(value, json, at);
    }

    private static int fixedPoint(byte[] json, int at, long value, long whole, int fraction, int scale) {
        int end = at;
        if (value < 0) {
            json[end++] = '-';
        }
        end = digits(json, end, Math.abs(whole));
        if (fraction != 0) {
            int point = end;
            end = digits(json, point, scale + Math.abs(fraction));
            json[point] = '.';
            while (json[end - 1] == '0') {
                end--;
            }
        }
        return end;
    }
}
