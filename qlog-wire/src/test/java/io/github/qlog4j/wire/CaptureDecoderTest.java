package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares what is decoded from captures of ngtcp2 with the qlog that its server wrote. */
class CaptureDecoderTest {
    private static final int FILE_HEADER_BYTES = 24;
    private static final int RECORD_HEADER_BYTES = 16;
    private static final int ETHERNET_BYTES = 14;
    private static final int IPV4_BYTES = 20;
    private static final int UDP_BYTES = 8;

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"aes256", "chacha20", "key-update", "loss", "migration", "plain", "retry", "zero-rtt"})
    void everyPacketOfTheServersOwnQlogComesOut(String name) throws IOException {
        Path sample = Outside.shared("captures/" + name);
        KeyLog keys = new KeyLog();
        Files.readAllLines(sample.resolve("keys.txt")).forEach(keys::add);
        try (Qlog qlog = QlogWriter.builder()
                .directory(directory)
                .overflow(Overflow.BLOCK)
                .start()) {
            CaptureDecoder decoder = new CaptureDecoder(qlog, VantagePoint.SERVER, keys);
            addDatagrams(Files.readAllBytes(sample.resolve("capture.pcap")), decoder);
            assertEquals(new CaptureDecoder.Summary(1, 0, 0, 0, 0), decoder.finish());
        }

        List<String> expected = packets(QlogFile.read(sample.resolve("server.sqlog.gz")));
        assertFalse(expected.isEmpty());
        if (name.equals("retry")) {
            // The server had no connection yet to log these in.
            expected.add("packet_received \"initial\" 0 1200 crypto(null 0 371) padding");
            expected.add("packet_sent \"retry\" null 136");
        }
        assertEquals(
                expected.stream().sorted().toList(),
                packets(QlogFile.only(directory)).stream().sorted().toList());
        if (name.equals("migration")) {
            // Schema 0.3 has no event for it.
            Outside.qlogCheck(directory, "--allow-custom");
        } else {
            Outside.qlogCheck(directory);
        }
    }

    /** The samples are all little-endian pcap in microseconds, with Ethernet and IPv4. */
    private static void addDatagrams(byte[] pcap, CaptureDecoder decoder) throws UnknownHostException {
        ByteBuffer fields = ByteBuffer.wrap(pcap).order(ByteOrder.LITTLE_ENDIAN);
        long shift = System.nanoTime() - nanosAt(fields, FILE_HEADER_BYTES);
        int at = FILE_HEADER_BYTES;
        while (at < pcap.length) {
            int ip = at + RECORD_HEADER_BYTES + ETHERNET_BYTES;
            int udp = ip + IPV4_BYTES;
            int end = at + RECORD_HEADER_BYTES + fields.getInt(at + 8);
            InetSocketAddress source = address(pcap, ip + 12, udp);
            InetSocketAddress destination = address(pcap, ip + 16, udp + 2);
            decoder.add(pcap, udp + UDP_BYTES, end, source, destination, nanosAt(fields, at) + shift);
            at = end;
        }
    }

    private static long nanosAt(ByteBuffer fields, int at) {
        return fields.getInt(at) * 1_000_000_000L + fields.getInt(at + 4) * 1000L;
    }

    private static InetSocketAddress address(byte[] pcap, int hostAt, int portAt) throws UnknownHostException {
        return new InetSocketAddress(
                InetAddress.getByAddress(Arrays.copyOfRange(pcap, hostAt, hostAt + 4)),
                ByteBuffer.wrap(pcap).getChar(portAt));
    }

    private static List<String> packets(QlogFile file) {
        List<String> packets = new ArrayList<>();
        for (String name : List.of("packet_sent", "packet_received")) {
            file.data(name).forEach(packet -> packets.add(name + " " + describe(packet)));
        }
        return packets;
    }

    private static String describe(JsonObject packet) {
        JsonObject header = packet.getAsJsonObject("header");
        StringBuilder text = new StringBuilder(header.get("packet_type") + " " + header.get("packet_number") + " "
                + packet.getAsJsonObject("raw").get("length"));
        if (packet.has("frames")) {
            for (JsonElement element : packet.getAsJsonArray("frames")) {
                JsonObject frame = element.getAsJsonObject();
                String type = frame.get("frame_type").getAsString();
                text.append(' ').append(type);
                if (type.equals("stream") || type.equals("crypto")) {
                    text.append(
                            "(%s %s %s)".formatted(frame.get("stream_id"), frame.get("offset"), frame.get("length")));
                }
            }
        }
        return text.toString();
    }
}
