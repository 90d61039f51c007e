package io.github.qlog4j.format.record;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/**
 * Reads what a {@link ByteWriter} wrote. It throws {@link IndexOutOfBoundsException} for bytes that end too soon, and
 * allocates no more than they hold. For one thread.
 */
public final class ByteReader {
    private final byte[] bytes;
    private int position;
    private int end;

    public ByteReader(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        position = start;
        this.end = end;
    }

    /** What its positions are places in. */
    public byte[] array() {
        return bytes;
    }

    public int position() {
        return position;
    }

    public int remaining() {
        return end - position;
    }

    public boolean hasMore() {
        return position < end;
    }

    /** Reads the same array again from its start, with a new end. */
    public ByteReader rewind(int newEnd) {
        position = 0;
        end = newEnd;
        return this;
    }

    /** Another reader of what remains. */
    public ByteReader copy() {
        return new ByteReader(bytes, position, end);
    }

    public long varint() {
        int at = position;
        long next = bytes[at++];
        long value = next & 0x7F;
        for (int shift = 7; next < 0; shift += 7) {
            next = bytes[at++];
            value |= (next & 0x7F) << shift;
        }
        position = Objects.checkIndex(at, end + 1);
        return value;
    }

    public long signedVarint() {
        return unzigzag(varint());
    }

    public static long unzigzag(long value) {
        return value >>> 1 ^ -(value & 1);
    }

    public long bigEndian(int length) {
        long value = 0;
        for (int at = take(length); at < position; at++) {
            value = value << Byte.SIZE | (bytes[at] & 0xFF);
        }
        return value;
    }

    /** A varint that must be below the bound. */
    public int index(int bound) {
        return (int) Objects.checkIndex(varint(), bound);
    }

    public String text() {
        ByteReader text = slice();
        return new String(bytes, text.position, text.end - text.position, StandardCharsets.UTF_8);
    }

    /** Takes a length, and so many bytes after it. */
    public ByteReader slice() {
        int length = index(Integer.MAX_VALUE);
        int start = take(length);
        return new ByteReader(bytes, start, position);
    }

    /** Fills little-endian words with so many bytes, and the rest of the last with zeros. */
    void words(long[] to, int start, int length) {
        int from = take(length);
        Arrays.fill(to, start, start + RecordLayout.wordsFor(length), 0);
        for (int i = 0; i < length; i++) {
            to[start + (i >> 3)] |= (bytes[from + i] & 0xFFL) << ((i & 7) * Byte.SIZE);
        }
    }

    private int take(int length) {
        int start = Objects.checkFromIndexSize(position, length, end);
        position += length;
        return start;
    }
}
