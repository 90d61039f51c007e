package io.github.qlog4j.tools.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.qlog4j.testing.quic.ScriptedConnection.Sent;
import io.github.qlog4j.testing.quic.Wire;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Writes datagrams as the tools that capture them do. Each comes a millisecond after the one before. */
public final class CaptureBuilder {
    public static final Instant START = Instant.parse("2026-01-02T03:04:05.678Z");

    private final Link link;
    private final boolean ipv6;
    private final List<byte[]> frames = new ArrayList<>();

    /** A link type, and its header, in which {@code TYPE} stands for the ethertype. */
    public enum Link {
        BSD_LOOPBACK(0, "02000000"),
        ETHERNET(1, "000000000001 000000000002 TYPE"),
        TWO_VLANS(1, "000000000001 000000000002 88a8 0001 8100 0002 TYPE"),
        RAW(101, ""),
        OPENBSD_LOOPBACK(108, "00000002"),
        COOKED(113, "0000 0304 0006 0000000000000000 TYPE"),
        COOKED_2(276, "TYPE 0000 00000001 0304 00 06 0000000000000000"),
        WIFI(105, "");

        private final int type;
        private final String header;

        Link(int type, String header) {
            this.type = type;
            this.header = header;
        }
    }

    public CaptureBuilder(Link link, boolean ipv6) {
        this.link = link;
        this.ipv6 = ipv6;
    }

    /** The server has port 443. */
    public CaptureBuilder add(int clientPort, List<Sent> datagrams) {
        for (Sent datagram : datagrams) {
            boolean up = datagram.byClient();
            byte[] udp = Wire.join(
                    Wire.number(up ? clientPort : 443, 2),
                    Wire.number(up ? 443 : clientPort, 2),
                    Wire.number(8L + datagram.bytes().length, 2),
                    new byte[2],
                    datagram.bytes());
            // Bytes behind the datagram, as a link's checksum is.
            frames.add(Wire.join(
                    Wire.hex(link.header.replace("TYPE", ipv6 ? "86dd" : "0800")),
                    ip(up, udp.length),
                    udp,
                    Wire.hex("fcfcfcfc")));
        }
        return this;
    }

    public CaptureBuilder changeLastFrame(UnaryOperator<byte[]> change) {
        frames.add(change.apply(frames.remove(frames.size() - 1)));
        return this;
    }

    public byte[] pcap(ByteOrder order, boolean nanoseconds) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(
                words(order, nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4, halves(order, 2, 4), 0, 0, 65_535, link.type));
        for (int index = 0; index < frames.size(); index++) {
            Instant time = START.plusMillis(index);
            int length = frames.get(index).length;
            file.writeBytes(words(
                    order, (int) time.getEpochSecond(), time.getNano() / (nanoseconds ? 1 : 1000), length, length));
            file.writeBytes(frames.get(index));
        }
        return file.toByteArray();
    }

    /** The frames are of the second interface, whose clock counts milliseconds from 1,000 s. The secrets come last. */
    public byte[] pcapng(ByteOrder order, List<String> keyLog) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(block(order, 0x0a0d0d0a, words(order, 0x1a2b3c4d, halves(order, 1, 0), -1, -1)));
        file.writeBytes(block(order, 1, words(order, halves(order, Link.WIFI.type, 0), 0)));
        file.writeBytes(block(
                order,
                1,
                words(order, halves(order, link.type, 0), 0, halves(order, 9, 1)),
                Wire.hex("03000000"),
                words(order, halves(order, 14, 8)),
                ByteBuffer.allocate(12).order(order).putLong(1000).array()));
        file.writeBytes(block(order, 0xbad, Wire.hex("01020304")));
        for (int index = 0; index < frames.size(); index++) {
            long ticks = START.minusSeconds(1000).toEpochMilli() + index;
            int length = frames.get(index).length;
            file.writeBytes(block(
                    order, 6, words(order, 1, (int) (ticks >> 32), (int) ticks, length, length), frames.get(index)));
        }
        byte[] secrets = String.join("\r\n", keyLog).getBytes(UTF_8);
        file.writeBytes(block(order, 10, words(order, 0x544c534b, secrets.length), secrets));
        return file.toByteArray();
    }

    /** IPv4 with an option, or IPv6 with an extension header. */
    private byte[] ip(boolean up, int udpLength) {
        String prefix = ipv6 ? "20010db8" + "00".repeat(11) : "c00002";
        String hosts = prefix + (up ? "02" : "01") + prefix + (up ? "01" : "02");
        return Wire.hex(
                ipv6
                        ? "60000000 %04x 3c 40 %s 1100 000000000000".formatted(udpLength + 8, hosts)
                        : "4600 %04x 0000 4000 40 11 0000 %s 01010100".formatted(udpLength + 24, hosts));
    }

    private static byte[] block(ByteOrder order, int type, byte[]... parts) {
        byte[] body = Wire.join(parts);
        byte[] padded = Arrays.copyOf(body, (body.length + 3) & -4);
        return Wire.join(words(order, type, padded.length + 12), padded, words(order, padded.length + 12));
    }

    private static byte[] words(ByteOrder order, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(order);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }

    private static int halves(ByteOrder order, int first, int second) {
        return order.equals(ByteOrder.BIG_ENDIAN) ? first << 16 | second : second << 16 | first;
    }
}
