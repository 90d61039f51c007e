package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.junit.jupiter.params.provider.CsvSource;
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

    @Test
    void aVersionNegotiationThatOffersTheVersionInUseIsDiscarded() {
        List<Sent> datagrams = new ArrayList<>(script.handshake());
        datagrams.add(1, script.versionNegotiation(Protection.V1));

        assertEquals(
                "dropped version_negotiation rejected",
                Scene.packets(decode(VantagePoint.CLIENT, datagrams, 0)).get(1));
    }

    /** quiche's client makes a new hello. The rest of its first one may come at any time. */
    @Test
    void theSecretsAreThoseOfTheHelloAfterARetry() {
        ScriptedConnection first = new ScriptedConnection(1);
        first.clientRandom[0] ^= 1;
        List<Sent> datagrams =
                new ArrayList<>(List.of(first.clientHello(), script.retry(Wire.hex("0102030405"), Wire.hex("aa"))));
        datagrams.addAll(script.handshake());
        first.client.initial(Wire.ping());
        datagrams.add(3, first.client.initial(Wire.ping()));

        List<String> packets = Scene.packets(decode(VantagePoint.SERVER, datagrams, 0));

        assertEquals("sent 1RTT 0 handshake_done", packets.get(packets.size() - 1));
    }

    @ParameterizedTest
    @CsvSource({"20,0", "300,0", "10000,3"})
    void behindAGapPacketsAreReadAndNoneCountsAsLost(int missing, int failedPackets) {
        List<Sent> datagrams = new ArrayList<>(script.handshake());
        script.numberBytes = 1;
        datagrams.add(script.server.oneRtt(Wire.stream(0, 0, 9)));
        script.server.nextNumber += missing;
        for (int count = 0; count < 10; count++) {
            datagrams.add(script.server.oneRtt(Wire.stream(0, 0, 9)));
        }
        datagrams.add(script.client.oneRtt(Wire.ack(missing, missing + 11, 0)));

        try (Scene scene = new Scene(directory)) {
            assertEquals(
                    new CaptureDecoder.Summary(1, 0, 1, 0, failedPackets, 0),
                    scene.decodeCapture(VantagePoint.SERVER, script.keyLog(), datagrams));
            QlogFile trace = scene.trace();
            assertTrue(Scene.packets(trace).contains("sent 1RTT " + (missing + 11) + " stream"));
            assertEquals(List.of(), trace.data("packet_lost"));
            assertEquals(1, Scene.warnings(trace).size());
        }
    }

    /** quiche numbers the packets of all spaces in one row. */
    @Test
    void numbersThatWentToHandshakePacketsAreNoGap() {
        List<Sent> datagrams =
                new ArrayList<>(List.of(script.clientHello(), script.serverHello(), script.server.oneRtt(Wire.ping())));
        for (int count = 0; count < 6; count++) {
            datagrams.add(script.server.handshake(Wire.ping()));
        }
        script.server.nextNumber = 7;
        datagrams.add(script.server.oneRtt(Wire.ping()));

        assertEquals(List.of(), Scene.warnings(decode(VantagePoint.SERVER, datagrams, 0)));
    }

    private QlogFile decode(VantagePoint vantagePoint, List<Sent> datagrams, int failedPackets) {
        try (Scene scene = new Scene(directory)) {
            assertEquals(
                    new CaptureDecoder.Summary(1, 0, 0, 0, failedPackets, 0),
                    scene.decodeCapture(vantagePoint, script.keyLog(), datagrams));
            return scene.trace();
        }
    }
}
