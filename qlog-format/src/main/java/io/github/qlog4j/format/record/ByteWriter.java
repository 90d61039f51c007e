package io.github.qlog4j.format.record;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Bytes that grow at their end. A varint has seven bits in each byte, the lowest first, as in LEB128. For one thread.
 */
public final class ByteWriter {
    public static final int MAX_VARINT_BYTES = 10;

    private byte[] bytes;
    private int size;

    public ByteWriter(int capacity) {
        bytes = new byte[capacity];
    }

    /** Valid until the next write. */
    public byte[] array() {
        return bytes;
    }

    public int size() {
        return size;
    }

    public ByteWriter clear() {
        size = 0;
        return this;
    }

    /** Moves the end back, or forward again over bytes that were written before. */
    public void moveEndTo(int newSize) {
        size = newSize;
    }

    /** Takes heap now, so that writing so many more bytes cannot fail. */
    public void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), bytes.length + bytes.length / 2));
        }
    }

    public ByteWriter varint(long value) {
        reserve(MAX_VARINT_BYTES);
        size = putVarint(value, bytes, size);
        return this;
    }

    /** Returns the place after it. */
    static int putVarint(long value, byte[] to, int start) {
        int at = start;
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            to[at++] = (byte) (rest | 0x80);
        }
        to[at] = (byte) rest;
        return at + 1;
    }

    /** With the sign as the lowest bit. */
    public ByteWriter signedVarint(long value) {
        return varint(zigzag(value));
    }

    public static long zigzag(long value) {
        return value << 1 ^ value >> 63;
    }

    /** So many of the value's low bytes, the highest first. */
    public ByteWriter bigEndian(long value, int length) {
        reserve(length);
        for (int left = length - 1; left >= 0; left--) {
            bytes[size++] = (byte) (value >>> (left * Byte.SIZE));
        }
        return this;
    }

    /** Its length in bytes, and its UTF-8. ASCII makes no garbage. */
    public ByteWriter text(String text) {
        int start = size;
        varint(text.length()).reserve(text.length());
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7F) {
                size = start;
                byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
                return varint(utf8.length).bytes(utf8, 0, utf8.length);
            }
            bytes[size + i] = (byte) text.charAt(i);
        }
        size += text.length();
        return this;
    }

    public ByteWriter bytes(byte[] from, int start, int length) {
        reserve(length);
        System.arraycopy(from, start, bytes, size, length);
        size += length;
        return this;
    }

    public ByteWriter bytes(ByteWriter other) {
        return bytes(other.bytes, 0, other.size);
    }

    /** Takes all that remains in the buffer. */
    public ByteWriter bytes(ByteBuffer from) {
        int length = from.remaining();
        reserve(length);
        from.get(bytes, size, length);
        size += length;
        return this;
    }
}
