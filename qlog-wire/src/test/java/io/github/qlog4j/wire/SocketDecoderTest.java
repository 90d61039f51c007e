package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Protection;
import io.github.qlog4j.testing.quic.ScriptedConnection;
import io.github.qlog4j.testing.quic.ScriptedConnection.Sent;
import io.github.qlog4j.testing.quic.Wire;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which a connection begins, changes and ends. */
class SocketDecoderTest {
    private static final List<String> HANDSHAKE = List.of(
            "received initial 0 crypto padding",
            "sent initial 0 ack crypto",
            "sent handshake 0 crypto",
            "received initial 1 ack",
            "received handshake 0 ack crypto",
            "sent 1RTT 0 handshake_done");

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
    @CsvSource({"1,0x1301", "1,0x1302", "1,0x1303", "0x6b3343cf,0x1301", "0x6b3343cf,0x1302", "0x6b3343cf,0x1303"})
    void eachVersionAndCipherThroughKeyUpdates(int version, int suite) {
        script.version = version;
        script.suite = suite;
        scene.establish(script);
        List<String> expected = new ArrayList<>(HANDSHAKE);
        for (int update = 0; update < 3; update++) {
            Sent late = script.client.oneRtt(Wire.ping());
            script.client.updateKeys();
            script.server.updateKeys();
            scene.pass(script.client.oneRtt(Wire.stream(0, 0, 9)), script.server.oneRtt(Wire.stream(0, 0, 900)), late);
            expected.add("received 1RTT " + (2 * update + 1) + " stream");
            expected.add("sent 1RTT " + (update + 1) + " stream");
            expected.add("received 1RTT " + 2 * update + " ping");
        }
        QlogFile trace = scene.trace();

        assertEquals(expected, Scene.packets(trace));
        assertEquals(
                List.of(1, 1, 2, 2, 3, 3),
                trace.data("key_updated").stream()
                        .filter(key -> key.has("key_phase"))
                        .map(key -> key.get("key_phase").getAsInt())
                        .toList());
    }

    @Test
    void aServerMayAnswerInACompatibleVersion() {
        scene.accept(script.clientHello(), script.keyLog());
        script.version = Protection.V2;
        scene.pass(script.serverHello(), script.clientFinished(), script.handshakeDone());
        QlogFile trace = scene.trace();

        assertEquals(HANDSHAKE, Scene.packets(trace));
        assertEquals(
                "6b3343cf",
                trace.data("version_information").get(0).get("chosen_version").getAsString());
    }

    @ParameterizedTest
    @ValueSource(ints = {Protection.AES_128, Protection.AES_256, Protection.CHACHA20})
    void earlyDataWaitsForItsSecret(int suite) {
        script.suite = suite;
        scene.accept(script.clientHello().and(script.client.zeroRtt(Wire.stream(0, 0, 5))), script.keyLog());
        scene.pass(script.serverHello(), script.clientFinished(), script.client.oneRtt(Wire.ping()));

        List<String> packets = Scene.packets(scene.trace());
        assertEquals("received 0RTT 0 stream", packets.get(1));
        assertEquals("received 1RTT 1 ping", packets.get(6));
    }

    @Test
    void aRetryAndTheInitialBeforeItBelongToTheTrace() {
        scene.refuse(script.clientHello(), script.retry(Wire.hex("0102030405060708"), Wire.hex("aabbcc")));
        scene.establish(script);

        assertEquals(
                List.of(
                        "received initial 0 crypto padding",
                        "sent retry",
                        "received initial 1 crypto padding",
                        "sent initial 0 ack crypto"),
                Scene.packets(scene.traceOf(script)).subList(0, 4));
    }

    @Test
    void soDoesAVersionNegotiation() {
        script.version = 0x1a2a3a4a;
        scene.refuse(script.clientHello(), script.versionNegotiation(Protection.V1));
        script.version = Protection.V1;
        scene.establish(script);
        QlogFile trace = scene.traceOf(script);

        assertEquals(
                List.of("dropped unknown unsupported", "sent version_negotiation", "received initial 1 crypto padding"),
                Scene.packets(trace).subList(0, 3));
        assertEquals(
                "[\"00000001\"]",
                trace.data("packet_sent").get(0).get("supported_versions").toString());
    }

    @Test
    void aClientsTraceBeginsWithItsFirstDatagramAndMayEndInAReset() {
        Consumer<Sent> pass = datagram -> {
            if (datagram.byClient()) {
                scene.socket.sent(datagram.bytes(), datagram.bytes().length, Scene.CLIENT, Scene.SERVER, scene.now);
            } else {
                scene.socket.received(datagram.bytes(), datagram.bytes().length, Scene.CLIENT, Scene.SERVER, scene.now);
            }
        };
        scene.socket.beginConnect();
        pass.accept(script.clientHello());
        scene.follow(scene.socket.endConnect(), VantagePoint.CLIENT, script.keyLog());
        List.of(script.serverHello(), script.clientFinished(), script.handshakeDone(), script.statelessReset())
                .forEach(pass);

        assertEquals(
                List.of(
                        "sent initial 0 crypto padding",
                        "received initial 0 ack crypto",
                        "received handshake 0 crypto",
                        "sent initial 1 ack",
                        "sent handshake 0 ack crypto",
                        "received 1RTT 0 handshake_done",
                        "received stateless_reset"),
                Scene.packets(scene.trace()));
    }

    @Test
    void aConnectionIsFollowedToANewIdAndAddress() {
        scene.establish(script);
        byte[] newId = Wire.hex("c1c2c3c4c5");
        scene.pass(script.server.oneRtt(Wire.newConnectionId(1, newId, new byte[16])));
        scene.client = Scene.address(2, 50_001);
        scene.pass(script.client.oneRtt(Wire.ping()), script.server.oneRtt(Wire.ping()));
        scene.client = Scene.address(3, 7);
        script.client.destination = newId;
        scene.pass(script.client.oneRtt(Wire.ping()), script.server.oneRtt(Wire.ping()));
        QlogFile trace = scene.trace();

        assertEquals(
                List.of(
                        "sent 1RTT 1 new_connection_id",
                        "received 1RTT 0 ping",
                        "sent 1RTT 2 ping",
                        "received 1RTT 1 ping",
                        "sent 1RTT 3 ping"),
                Scene.laterPackets(trace));
        List<JsonObject> changes = trace.data("connection_id_updated");
        assertEquals("c1c2c3c4c5", changes.get(changes.size() - 1).get("new").getAsString());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void connectionsWhoseClientsHaveEmptyIdsStayApart(boolean onOnePath) {
        List<ScriptedConnection> both = List.of(script, new ScriptedConnection(2));
        List<InetSocketAddress> clients = List.of(Scene.CLIENT, onOnePath ? Scene.CLIENT : Scene.address(3, 7));
        for (int index = 0; index < 2; index++) {
            both.get(index).client.id = new byte[0];
            scene.client = clients.get(index);
            scene.establish(both.get(index));
        }
        for (int round = 0; round < 4; round++) {
            scene.client = clients.get(round % 2);
            scene.pass(both.get(round % 2).server.oneRtt(round % 2 == 0 ? Wire.ping() : Wire.stream(0, 0, 9)));
        }

        assertEquals(List.of("sent 1RTT 1 ping", "sent 1RTT 2 ping"), Scene.laterPackets(scene.traceOf(script)));
        assertEquals(
                List.of("sent 1RTT 1 stream", "sent 1RTT 2 stream"), Scene.laterPackets(scene.traceOf(both.get(1))));
    }

    @Test
    void bothEndsParametersAndTheCloseCodeComeFromTheWire() {
        script.client.parameters = Wire.parameter(0x04, Wire.varints(1111));
        script.server.parameters = Wire.parameter(0x04, Wire.varints(2222));
        FollowedConnection connection = scene.establish(script);
        scene.pass(
                script.client.oneRtt(Wire.varints(0x1d, 0x10c, 0)), script.server.oneRtt(Wire.varints(0x1c, 0, 0, 0)));

        assertEquals(0x10c, connection.closeCode().code());
        assertEquals(Initiator.REMOTE, connection.closeCode().initiator());
        assertEquals(
                List.of("remote 1111", "local 2222"),
                scene.trace().data("parameters_set").stream()
                        .filter(set -> set.has("initial_max_data"))
                        .map(set -> set.get("initiator").getAsString() + " " + set.get("initial_max_data"))
                        .toList());
    }

    @Test
    void withoutSecretsItSaysSoOnce() {
        FollowedConnection connection = scene.accept(script.clientHello(), List.of());
        scene.pass(script.serverHello(), script.clientFinished(), script.handshakeDone());

        assertFalse(connection.isFollowing());
        assertFalse(scene.socket.needs((byte) 0x40));
        List<String> warnings = Scene.warnings(scene.trace());
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).contains("is the key log set"), warnings::toString);
    }
}
