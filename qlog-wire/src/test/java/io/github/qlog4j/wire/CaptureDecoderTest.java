package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Protection;
import io.github.qlog4j.testing.quic.ScriptedConnection;
import io.github.qlog4j.testing.quic.ScriptedConnection.Sent;
import io.github.qlog4j.testing.quic.Wire;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a capture has. The tests of the {@code qlog} command hold it to real captures. */
class CaptureDecoderTest {
    private final ScriptedConnection script = new ScriptedConnection(1);

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(ints = {0, 8})
    void aBatchOfGsoIsTakenApart(int idLength) {
        script.client.id = Arrays.copyOf(script.client.id, idLength);
        List<Sent> datagrams = new ArrayList<>(script.handshake());
        for (int size : List.of(1300, 1250)) {
            datagrams.add(script.server
                    .oneRtt(Wire.stream(0, 0, size))
                    .and(script.server.oneRtt(Wire.stream(4, 0, size)))
                    .and(script.server.oneRtt(Wire.ping())));
        }

        assertEquals(
                List.of(
                        "sent 1RTT 1 stream",
                        "sent 1RTT 2 stream",
                        "sent 1RTT 3 ping",
                        "sent 1RTT 4 stream",
                        "sent 1RTT 5 stream",
                        "sent 1RTT 6 ping"),
                Scene.laterPackets(decode(VantagePoint.SERVER, datagrams, 0)));
    }

    @Test
    void aSentPacketNeedsProofToo() {
        List<Sent> datagrams = new ArrayList<>(script.handshake());
        datagrams.add(script.server.oneRtt(Wire.ping(), new byte[40]).withBitFlipped(-1));

        assertEquals(
                List.of("dropped 1RTT decryption_failure"),
                Scene.laterPackets(decode(VantagePoint.SERVER, datagrams, 1)));
    }

    @Test
    void aVersionNegotiationBeginsTheTraceAndAResetEndsIt() {
        script.version = 0x1a2a3a4a;
        List<Sent> datagrams = new ArrayList<>(List.of(script.clientHello(), script.versionNegotiation(Protection.V2)));
        script.version = Protection.V2;
        datagrams.addAll(script.handshake());
        datagrams.add(script.statelessReset());

        QlogFile trace = decode(VantagePoint.CLIENT, datagrams, 0);

        List<String> packets = Scene.packets(trace);
        assertEquals(
                List.of("sent unknown", "received version_negotiation", "sent initial 1 crypto padding"),
                packets.subList(0, 3));
        assertEquals(
                List.of("received 1RTT 0 handshake_done", "received stateless_reset"),
                packets.subList(7, packets.size()));
        assertEquals(
                "[{\"initiator\":\"remote\",\"trigger\":\"stateless_reset\"}]",
                trace.data("connection_closed").toString());
    }

    private QlogFile decode(VantagePoint vantagePoint, List<Sent> datagrams, int failedPackets) {
        try (Scene scene = new Scene(directory)) {
            assertEquals(
                    new CaptureDecoder.Summary(1, 0, 0, failedPackets, 0),
                    scene.decodeCapture(vantagePoint, script.keyLog(), datagrams));
            return scene.trace();
        }
    }
}
