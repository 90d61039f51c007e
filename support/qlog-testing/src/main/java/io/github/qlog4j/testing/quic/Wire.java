package io.github.qlog4j.testing.quic;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/** Spells out bytes as QUIC and TLS do. */
public final class Wire {
    private Wire() {}

    /** Blanks and line ends do not count. */
    public static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replaceAll("\\s", ""));
    }

    public static String hexOf(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** A big-endian number in so many bytes. */
    public static byte[] number(long value, int length) {
        return Arrays.copyOfRange(ByteBuffer.allocate(8).putLong(value).array(), 8 - length, 8);
    }

    /** Each in its shortest form. A frame of nothing but numbers is written so, its type first. */
    public static byte[] varints(long... values) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (long value : values) {
            int log = value < 1 << 6 ? 0 : value < 1 << 14 ? 1 : value < 1 << 30 ? 2 : 3;
            all.writeBytes(number(value | (long) log << ((8 << log) - 2), 1 << log));
        }
        return all.toByteArray();
    }

    /** The parts behind their length, which takes so many bytes. */
    public static byte[] sized(int lengthBytes, byte[]... parts) {
        byte[] content = join(parts);
        return join(number(content.length, lengthBytes), content);
    }

    public static byte[] ping() {
        return varints(0x01);
    }

    /** An ACK frame with one range. */
    public static byte[] ack(long first, long last, long delay) {
        return varints(0x02, last, delay, 0, last - first);
    }

    public static byte[] crypto(long offset, byte[] data) {
        return join(varints(0x06, offset, data.length), data);
    }

    public static byte[] stream(long id, long offset, int length) {
        return join(varints(0x0e, id, offset, length), new byte[length]);
    }

    public static byte[] newConnectionId(long sequenceNumber, byte[] id, byte[] resetToken) {
        return join(varints(0x18, sequenceNumber, 0), sized(1, id), resetToken);
    }

    public static byte[] parameter(long id, byte[] value) {
        return join(varints(id, value.length), value);
    }
}
