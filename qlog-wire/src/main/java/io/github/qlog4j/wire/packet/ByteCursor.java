package io.github.qlog4j.wire.packet;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers from part of an array. A read beyond its end gives 0 and marks the cursor as failed, so that a parser
 * checks once after all the fields of a structure.
 */
public final class ByteCursor {
    private byte[] bytes = new byte[0];
    private int at;
    private int end;
    private boolean failed;
    private @Nullable Decryption decryption;

    /** Up to here the bytes from {@link #at} on are readable. */
    private int decryptedEnd;

    /** Fills in the array as far as it is read, so that what is skipped costs nothing. */
    public interface Decryption {
        /** Decrypts at least these bytes, and returns how far it got. */
        int decrypt(int from, int to);
    }

    public ByteCursor reset(byte[] array, int from, int to) {
        return reset(array, from, to, null);
    }

    public ByteCursor reset(byte[] array, int from, int to, @Nullable Decryption asNeeded) {
        bytes = array;
        at = from;
        end = to;
        failed = false;
        decryption = asNeeded;
        decryptedEnd = asNeeded == null ? to : from;
        return this;
    }

    public byte[] array() {
        return bytes;
    }

    public int position() {
        return at;
    }

    public int remaining() {
        return end - at;
    }

    public boolean hasFailed() {
        return failed;
    }

    public void fail() {
        failed = true;
        at = end;
    }

    public int u8() {
        return isReadable(1) ? bytes[at++] & 0xff : 0;
    }

    /** A big-endian number of up to eight bytes. */
    public long number(int length) {
        long value = 0;
        if (isReadable(length)) {
            for (int i = 0; i < length; i++) {
                value = value << 8 | (bytes[at++] & 0xff);
            }
        }
        return value;
    }

    public long varint() {
        int first = u8();
        int following = (1 << (first >> 6)) - 1;
        return following == 0 ? first : (long) (first & 0x3f) << (8 * following) | number(following);
    }

    /** Passes so many bytes, and returns where in the {@link #array} they can be read. */
    public int take(long length) {
        int start = at;
        if (isReadable(length)) {
            at += (int) length;
        }
        return start;
    }

    /** A cursor of its own for the next bytes, which this one passes. It is empty if there are too few. */
    public ByteCursor slice(long length) {
        int start = take(length);
        return new ByteCursor().reset(bytes, start, failed ? start : at);
    }

    /** A copy of the next bytes, or of none if there are too few. */
    public byte[] copy(long length) {
        int start = take(length);
        return Arrays.copyOfRange(bytes, start, failed ? start : at);
    }

    public void skip(long length) {
        if (length > remaining()) {
            fail();
        } else {
            at += (int) length;
        }
    }

    /** Returns how many there were. */
    int skipZeros() {
        int start = at;
        while (at < end && isReadable(1) && bytes[at] == 0) {
            at++;
        }
        return at - start;
    }

    private boolean isReadable(long length) {
        if (length <= decryptedEnd - at) {
            return true;
        }
        if (decryption == null || length > remaining()) {
            fail();
            return false;
        }
        decryptedEnd = Math.min(end, decryption.decrypt(at, at + (int) length));
        return true;
    }
}
