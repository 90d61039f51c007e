package io.github.qlog4j.tools.capture;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import io.github.qlog4j.testing.quic.ScriptedConnection.Sent;
import io.github.qlog4j.testing.quic.Wire;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Any bytes must give datagrams within their frames, or an IOException. The decoder has a target of its own. */
public final class CaptureFuzzTarget {
    private CaptureFuzzTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            CaptureFile.read(
                    new ByteArrayInputStream(input),
                    new UdpFinder((bytes, from, to, source, destination, time) ->
                            Objects.checkFromToIndex(from, to, bytes.length)));
        } catch (IOException refused) {
            assertNotNull(refused.getMessage());
        }
    }

    public static List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (CaptureBuilder.Link link : CaptureBuilder.Link.values()) {
            for (boolean ipv6 : List.of(false, true)) {
                CaptureBuilder capture = new CaptureBuilder(link, ipv6).add(7, List.of(new Sent(true, Wire.ping())));
                seeds.add(capture.pcap(ByteOrder.LITTLE_ENDIAN, ipv6));
                seeds.add(capture.pcapng(ByteOrder.BIG_ENDIAN, List.of("A 00 00")));
            }
        }
        return seeds;
    }
}
