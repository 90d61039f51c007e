package io.github.qlog4j.format.json;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Small pieces of JSON. As everywhere in this package, a method writes at a position and returns the next one. */
final class JsonTokens {
    /** Stores eight bytes at once. It may write past the value's end, where the buffer always has room. */
    static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private static final byte[] HEX = ascii("0123456789abcdef");
    private static final long TRUE = pack("true");
    private static final long FALSE = pack("false");

    private JsonTokens() {}

    static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    /** Up to eight characters as one store. */
    static long pack(String text) {
        return (long) LONGS.get(Arrays.copyOf(ascii(text), Long.BYTES), 0);
    }

    static byte[][] quoted(String... words) {
        return Arrays.stream(words).map(word -> ascii('"' + word + '"')).toArray(byte[][]::new);
    }

    /**
     * Stores constant text. The encoders call these and not the handle, whose many inlined frames would take a large
     * method past the limits of both JIT compilers.
     */
    static void put(byte[] json, int at, long a) {
        LONGS.set(json, at, a);
    }

    static void put(byte[] json, int at, long a, long b) {
        LONGS.set(json, at + Long.BYTES, b);
        LONGS.set(json, at, a);
    }

    static void put(byte[] json, int at, long a, long b, long c) {
        LONGS.set(json, at + 2 * Long.BYTES, c);
        LONGS.set(json, at + Long.BYTES, b);
        LONGS.set(json, at, a);
    }

    static int copy(byte[] json, int at, byte[] bytes) {
        System.arraycopy(bytes, 0, json, at, bytes.length);
        return at + bytes.length;
    }

    static int bool(byte[] json, int at, long value) {
        LONGS.set(json, at, value != 0 ? TRUE : FALSE);
        return at + (value != 0 ? 4 : 5);
    }

    static int version(byte[] json, int at, long version) {
        json[at] = '"';
        int end = hexDigits(json, at + 1, version, 8);
        json[end] = '"';
        return end + 1;
    }

    static int hex(byte[] json, int at, byte[] bytes, int length) {
        int end = at;
        json[end++] = '"';
        for (int i = 0; i < length; i++) {
            json[end++] = HEX[bytes[i] >> 4 & 0xF];
            json[end++] = HEX[bytes[i] & 0xF];
        }
        json[end] = '"';
        return end + 1;
    }

    /** Without leading zeros. */
    static int hexDigits(byte[] json, int at, long value) {
        return hexDigits(json, at, value, (Long.SIZE + 3 - Long.numberOfLeadingZeros(value | 1)) / 4);
    }

    static int hexDigits(byte[] json, int at, long value, int digits) {
        for (int i = 0; i < digits; i++) {
            json[at + i] = HEX[(int) (value >>> (4 * (digits - 1 - i))) & 0xF];
        }
        return at + digits;
    }
}
