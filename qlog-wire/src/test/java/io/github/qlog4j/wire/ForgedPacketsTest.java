package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Protection;
import io.github.qlog4j.testing.quic.ScriptedConnection;
import io.github.qlog4j.testing.quic.ScriptedConnection.Sent;
import io.github.qlog4j.testing.quic.Wire;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What anyone on the path can send must change nothing, and take little memory. */
class ForgedPacketsTest {
    private final ScriptedConnection script = new ScriptedConnection(1);
    private Scene scene;

    @BeforeEach
    void start(@TempDir Path directory) {
        scene = new Scene(directory);
    }

    @AfterEach
    void stop() {
        scene.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {Protection.AES_128, Protection.CHACHA20})
    void aPacketWithAnyBitChangedIsDroppedAndChangesNothing(int suite) {
        script.suite = suite;
        FollowedConnection connection = scene.establish(script);
        scene.pass(script.server.oneRtt(Wire.ping()));
        script.client.nextNumber = 1000;
        script.client.updateKeys();
        Sent real = script.client.oneRtt(Wire.ack(0, 1, 0), Wire.varints(0x1c, 1, 0, 0));
        scene.client = Scene.address(3, 7);
        int idEnd = 1 + script.server.id.length;
        for (int at = idEnd; at < real.bytes().length; at++) {
            scene.pass(real.withBitFlipped(at));
        }

        assertNull(connection.closeCode());
        assertEquals(Scene.CLIENT, connection.paths.active().remote);
        scene.client = Scene.CLIENT;
        scene.pass(real, real);
        QlogFile trace = scene.trace();

        List<String> expected = new ArrayList<>(List.of("sent 1RTT 1 ping"));
        expected.addAll(Collections.nCopies(real.bytes().length - idEnd, "dropped 1RTT decryption_failure"));
        expected.addAll(List.of("received 1RTT 1000 ack connection_close", "dropped 1RTT 1000 duplicate"));
        assertEquals(expected, Scene.laterPackets(trace));
        List<String> names = trace.events().stream()
                .map(event -> event.get("name").getAsString())
                .toList();
        assertEquals(
                Set.of("quic:packet_dropped"),
                Set.copyOf(names.subList(
                        names.indexOf("quic:packet_dropped"), names.lastIndexOf("quic:packet_received"))));
    }

    @Test
    void aPacketThatIsReplayedMuchLaterIsDroppedToo() {
        scene.establish(script);
        Sent old = script.client.oneRtt(Wire.ping());
        script.client.nextNumber = 500;
        scene.pass(old, script.client.oneRtt(Wire.ping()), old);

        assertEquals(
                "dropped 1RTT 0 duplicate", Scene.laterPackets(scene.trace()).get(2));
    }

    @Test
    void anInitialPacketAfterTheHandshakeCannotCloseTheConnection() {
        FollowedConnection connection = scene.establish(script);
        scene.pass(script.client.initial(Wire.varints(0x1c, 1, 0, 0)));

        assertNull(connection.closeCode());
        assertEquals(List.of("dropped initial key_unavailable"), Scene.laterPackets(scene.trace()));
    }

    @Test
    void aFirstDatagramThatNoClientMadeIsKnownAsForged() {
        for (boolean forged : List.of(false, true)) {
            byte[] first = (forged ? script.clientHello().withBitFlipped(100) : script.clientHello()).bytes();
            scene.socket.received(first, first.length, Scene.SERVER, Scene.CLIENT, scene.now);

            assertEquals(forged, scene.socket.isForged(scene.socket.takeAttempt()));
        }
    }

    @Test
    void datagramsOfNoConnectionOpenNoTrace() {
        Random random = new Random(1);
        List<Sent> noise = new ArrayList<>();
        for (int count = 0; count < 2000; count++) {
            byte[] bytes = new byte[random.nextInt(1300)];
            random.nextBytes(bytes);
            noise.add(new Sent(random.nextBoolean(), bytes));
        }
        noise.add(script.clientHello().withBitFlipped(100));
        noise.forEach(scene::pass);

        assertEquals(
                new CaptureDecoder.Summary(0, 0, 0, 0, 0, 2001),
                scene.decodeCapture(VantagePoint.SERVER, List.of(), noise));
        scene.close();
        assertEquals(List.of(), QlogFile.list(scene.directory));
    }

    @ParameterizedTest
    @ValueSource(ints = {Refusals.MAX_BYTES / 1200, Refusals.MAX_RETRY_IDS})
    void aFloodPushesOutARetryAndTheConnectionIsStillFollowed(int flood) {
        Sent hello = script.clientHello();
        Sent retry = script.retry(Wire.hex("0102030405060708"), Wire.hex("aabbcc"));
        scene.refuse(hello, retry);
        for (int count = 0; count < flood; count++) {
            Sent otherHello = new Sent(true, hello.bytes().clone());
            Sent otherRetry = new Sent(false, retry.bytes().clone());
            ByteBuffer.wrap(otherHello.bytes()).putInt(6, count);
            ByteBuffer.wrap(otherRetry.bytes()).putInt(15, count);
            scene.refuse(otherHello, otherRetry);
        }
        scene.establish(script);

        List<String> packets = Scene.packets(scene.traceOf(script));
        assertEquals("received initial 1 crypto padding", packets.get(0));
        assertEquals(6, packets.size());
    }

    @Test
    void onlySoManyPacketsWaitForASecret() {
        scene.accept(script.clientHello(), List.of());
        for (int count = 0; count < 100; count++) {
            scene.pass(script.client.zeroRtt(Wire.stream(0, 0, 1000)));
        }
        script.keyLog().forEach(line -> scene.followed.get(0).addSecret(line, scene.now));

        List<String> packets = Scene.packets(scene.trace());
        assertEquals(77, Collections.frequency(packets, "dropped 0RTT key_unavailable"));
        assertEquals("received 0RTT 22 stream", packets.get(100));
    }

    @Test
    void changedScriptsBreakNothing() {
        Random random = new Random(1);
        List<byte[]> seeds = DecoderFuzzTarget.seeds();
        for (int round = 0; round < 1500; round++) {
            byte[] input = seeds.get(round % seeds.size()).clone();
            for (int change = 0; change <= round % 5; change++) {
                input[random.nextInt(input.length)] = (byte) random.nextInt(256);
            }
            assertDoesNotThrow(() -> DecoderFuzzTarget.fuzzerTestOneInput(input), () -> Wire.hexOf(input));
        }
    }
}
