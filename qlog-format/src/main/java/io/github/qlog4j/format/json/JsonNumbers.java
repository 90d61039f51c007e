package io.github.qlog4j.format.json;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Whole and fixed-point numbers. One that a double cannot hold exactly is written as a string. */
final class JsonNumbers {
    private static final long LARGEST_EXACT = (1L << 53) - 1;

    private JsonNumbers() {}

    static int unsigned(byte[] json, int at, long value) {
        if (value >>> 53 == 0) {
            return Digits.whole(json, at, value);
        }
        json[at] = '"';
        int end = Digits.whole(json, at + 1, Long.divideUnsigned(value, 10));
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
        long millis = nanos / 1_000_000;
        int rest = (int) (nanos - millis * 1_000_000);
        return nanos < 0
                ? negative(json, at, millis, rest)
                : Digits.millionths(json, Digits.whole(json, at, millis), rest);
    }

    static int microsAsMillis(byte[] json, int at, long micros) {
        long millis = micros / 1000;
        int rest = (int) (micros - millis * 1000);
        return micros < 0
                ? negative(json, at, millis, rest * 1000)
                : Digits.thousandths(json, Digits.whole(json, at, millis), rest);
    }

    private static int negative(byte[] json, int at, long whole, int millionths) {
        json[at] = '-';
        return Digits.millionths(json, Digits.whole(json, at + 1, -whole), -millionths);
    }
}
