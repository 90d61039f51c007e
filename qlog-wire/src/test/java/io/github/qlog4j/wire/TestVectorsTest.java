package io.github.qlog4j.wire;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Protection;
import io.github.qlog4j.testing.quic.ScriptedConnection.Sent;
import io.github.qlog4j.testing.quic.Wire;
import io.github.qlog4j.wire.crypto.CipherSuite;
import io.github.qlog4j.wire.crypto.PacketOpener;
import io.github.qlog4j.wire.crypto.TrafficSecret;
import io.github.qlog4j.wire.packet.ByteCursor;
import io.github.qlog4j.wire.packet.Header;
import io.github.qlog4j.wire.packet.QuicVersion;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The samples in appendix A of RFC 9001 and of RFC 9369. */
class TestVectorsTest {
    private static final byte[] ODCID = Wire.hex("8394c8f03e515708");
    private static final byte[] CLIENT_CRYPTO_FRAME = Wire.hex("""
            060040f1010000ed0303ebf8fa56f12939b9584a3896472ec40bb863cfd3e86804fe3a47f06a2b69484c000004130113
            02010000c000000010000e00000b6578616d706c652e636f6dff01000100000a00080006001d00170018001000070005
            04616c706e000500050100000000003300260024001d00209370b2c9caa47fbabaf4559fedba753de171fa71f50f1ce1
            5d43e994ec74d748002b0003020304000d0010000e0403050306030203080408050806002d00020101001c0002400100
            3900320408ffffffffffffffff05048000ffff07048000ffff0801100104800075300901100f088394c8f03e51570806
            048000ffff""");

    @TempDir
    Path directory;

    /** Of the client's packet, which is long, only the end is given: its tag vouches for all of it. */
    private record Samples(
            QuicVersion version, String clientHeader, String clientTag, String server, String retry, String chaCha) {
        Sent clientInitial() {
            byte[] packet = Protection.initial(version.number(), ODCID, true)
                    .protect(Wire.hex(clientHeader), 2, Arrays.copyOf(CLIENT_CRYPTO_FRAME, 1162));
            assertEquals(clientTag, Wire.hexOf(Arrays.copyOfRange(packet, 1184, packet.length)));
            return new Sent(true, packet);
        }
    }

    static List<Samples> samples() {
        return List.of(
                new Samples(
                        QuicVersion.V1,
                        "c300000001088394c8f03e5157080000449e00000002",
                        "e221af44860018ab0856972e194cd934",
                        """
                        cf000000010008f067a5502a4262b5004075c0d95a482cd0991cd25b0aac406a5816b6394100f37a1c69797554780bb3
                        8cc5a99f5ede4cf73c3ec2493a1839b3dbcba3f6ea46c5b7684df3548e7ddeb9c3bf9c73cc3f3bded74b562bfb19fb84
                        022f8ef4cdd93795d77d06edbb7aaf2f58891850abbdca3d20398c276456cbc42158407dd074ee""",
                        "ff000000010008f067a5502a4262b5746f6b656e04a265ba2eff4d829058fb3f0f2496ba",
                        "4cfe4189655e5cd55c41f69080575d7999c25a5bfb"),
                new Samples(
                        QuicVersion.V2,
                        "d36b3343cf088394c8f03e5157080000449e00000002",
                        "a18b2faa745b6fe189cf772a9f84cbfc",
                        """
                        dc6b3343cf0008f067a5502a4262b5004075d92faaf16f05d8a4398c47089698baeea26b91eb761d9b89237bbf872630
                        17915358230035f7fd3945d88965cf17f9af6e16886c61bfc703106fbaf3cb4cfa52382dd16a393e42757507698075b2
                        c984c707f0a0812d8cd5a6881eaf21ceda98f4bd23f6fe1a3e2c43edd9ce7ca84bed8521e2e140""",
                        "cf6b3343cf0008f067a5502a4262b5746f6b656ec8646ce8bfe33952d955543665dcc7b6",
                        "5558b1c60ae7b6b932bc27d786f4bc2bb20f2162ba"));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void initialPackets(Samples samples) {
        QlogFile trace = decode(samples.clientInitial(), new Sent(false, Wire.hex(samples.server)));

        assertEquals(List.of("sent initial 2 crypto padding", "received initial 1 ack crypto"), Scene.packets(trace));
        JsonObject parameters = trace.data("parameters_set").get(0);
        assertEquals(30_000, parameters.get("max_idle_timeout").getAsLong());
        assertEquals((1L << 62) - 1, parameters.get("initial_max_data").getAsLong());
        assertEquals(
                "TLS_AES_128_GCM_SHA256",
                trace.data("parameters_set").get(1).get("tls_cipher").getAsString());
    }

    @ParameterizedTest
    @MethodSource("samples")
    void retry(Samples samples) {
        Sent retry = new Sent(false, Wire.hex(samples.retry));

        QlogFile trace = decode(samples.clientInitial(), retry.withBitFlipped(-1), retry);

        assertEquals(
                List.of("sent initial 2 crypto padding", "dropped retry decryption_failure", "received retry"),
                Scene.packets(trace));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void chaChaPacket(Samples samples) throws GeneralSecurityException {
        byte[] packet = Wire.hex(samples.chaCha);
        Header header = new Header();
        PacketOpener opener = new PacketOpener(header);
        TrafficSecret secret =
                new TrafficSecret(Wire.hex("9ac312a7f877468ebe69422748ad00a15443f18203a07d6060f688f30f21632b"));

        // First verified, and then as a packet of our own.
        for (boolean own : List.of(false, true)) {
            assertTrue(header.readShort(packet, 0, packet.length, 0));
            assertTrue(secret.open(opener, samples.version, CipherSuite.CHACHA20_POLY1305_SHA256, 654_360_563, own));
            assertEquals(654_360_564, opener.number());
            ByteCursor payload = opener.payload();
            assertArrayEquals(Wire.ping(), payload.copy(payload.remaining()));
        }
    }

    private QlogFile decode(Sent... datagrams) {
        try (Scene scene = new Scene(directory)) {
            scene.decodeCapture(VantagePoint.CLIENT, List.of(), List.of(datagrams));
            return scene.trace();
        }
    }
}
