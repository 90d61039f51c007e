package io.github.qlog4j.kwik.traffic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.kwik.KwikQlog;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Gtlsclient;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.kwik.core.QuicClientConnection;
import tech.kwik.core.QuicStream;
import tech.kwik.core.log.SysOutLogger;

/** Real connections between Kwik and Kwik, and between ngtcp2 and Kwik. */
class KwikTrafficTest implements CheckedOutside {
    @TempDir
    Path directory;

    private Qlog qlog = Qlog.disabled();

    @AfterEach
    void stopAgent() {
        KwikQlog.setAgent(Qlog.disabled());
        qlog.close();
    }

    @Test
    void filesAreNamedByTheFirstDcidOnTheWireAlsoAfterARetry() throws Exception {
        start(Mode.ALL);
        Thread connecting = Thread.currentThread();
        AtomicReference<String> odcid = new AtomicReference<>();
        try (Http3Server server = new Http3Server(configuration -> configuration.retryRequired(true))) {
            QuicClientConnection client = loggedClient(server.port())
                    .socketFactory(address -> new DatagramSocket(Http3Server.ANY_LOOPBACK_PORT) {
                        @Override
                        public void send(DatagramPacket datagram) throws IOException {
                            byte[] bytes = datagram.getData();
                            if (odcid.get() == null) {
                                odcid.set(HexFormat.of().formatHex(bytes, 6, 6 + bytes[5]));
                                awaitWaiting(connecting);
                            } else {
                                awaitRegistered();
                            }
                            super.send(datagram);
                        }
                    })
                    .build();
            Http3Client.fetch(client, 100);
            client.close();
            awaitFiles(2);
        }

        assertEquals(
                List.of(directory.resolve(odcid + "_client.sqlog"), directory.resolve(odcid + "_server.sqlog")),
                QlogFile.list(directory));
        assertTrue(QlogFile.only(directory, "server")
                .data("packet_sent")
                .toString()
                .contains("\"retry\""));
        assertTrue(QlogFile.only(directory, "client")
                .data("packet_received")
                .toString()
                .contains("\"retry\""));
        keepForChecker(directory);
    }

    @Test
    void streamFramesCoverExactlyTheBytesSent() throws Exception {
        start(Mode.ALL);
        int size = 100_000;
        long requestBytes;
        long responseBytes;
        try (Http3Server server = new Http3Server()) {
            QuicClientConnection client = loggedClient(server.port()).build();
            client.connect();
            QuicStream stream = client.createStream(true);
            byte[] request = request("/bytes/" + size);
            try (OutputStream out = stream.getOutputStream()) {
                out.write(request);
            }
            requestBytes = request.length;
            responseBytes = stream.getInputStream().readAllBytes().length;
            client.close();
            awaitFiles(2);
        }

        assertTrue(responseBytes > size);
        assertCovered(responseBytes, QlogFile.only(directory, "server").data("packet_sent"));
        assertCovered(responseBytes, QlogFile.only(directory, "client").data("packet_received"));
        assertCovered(requestBytes, QlogFile.only(directory, "client").data("packet_sent"));
        assertCovered(requestBytes, QlogFile.only(directory, "server").data("packet_received"));
    }

    @Test
    void packetsThatNgtcp2ReceivedAreAmongThoseLoggedAsSent(@TempDir Path downloads) throws Exception {
        start(Mode.ALL);
        String theirLog;
        try (Http3Server server = new Http3Server()) {
            theirLog = Gtlsclient.fetch(server.port(), "00112233445566778899", 100_000, downloads);
            awaitFiles(1);
        }

        Set<String> received = Pattern.compile("pkt rx pkn=(\\d+) .*type=(\\w+)")
                .matcher(theirLog)
                .results()
                .map(match -> match.group(2).toLowerCase(Locale.ROOT) + " " + match.group(1))
                .collect(Collectors.toSet());
        Set<String> sent =
                QlogFile.read(directory.resolve("00112233445566778899_server.sqlog")).data("packet_sent").stream()
                        .map(packet -> packet.getAsJsonObject("header"))
                        .map(header -> header.get("packet_type").getAsString().toLowerCase(Locale.ROOT) + " "
                                + header.get("packet_number"))
                        .collect(Collectors.toSet());
        assertTrue(received.size() > 70, theirLog);
        assertTrue(sent.containsAll(received), () -> received + " in " + sent);
        keepForChecker(directory);
    }

    @Test
    void flightRecorderKeepsOnlyTheConnectionThatThePeerClosedWithAnError() throws Exception {
        start(Mode.ON_ERROR);
        try (Http3Server server = new Http3Server()) {
            Http3Client.fetch(server.port(), 100);
            QuicClientConnection client = loggedClient(server.port()).build();
            Http3Client.fetch(client, 100);
            client.close(77, "gone wrong");
            awaitFiles(2);
        }
        qlog.close();

        String error = "application_error:unknown,error_code:77,reason:'gone wrong',trigger:application}";
        assertClosed("{initiator:remote," + error, QlogFile.only(directory, "server"));
        assertClosed("{initiator:local," + error, QlogFile.only(directory, "client"));
    }

    @Test
    void closeByTheServerEndsBothTraces() throws Exception {
        start(Mode.ALL);
        try (Http3Server server = new Http3Server()) {
            Http3Client.fetch(loggedClient(server.port()).build(), 100);
        }
        awaitFiles(2);

        assertClosed(
                "{initiator:local,connection_error:no_error,trigger:application}", QlogFile.only(directory, "server"));
        assertClosed(
                "{initiator:remote,connection_error:no_error,trigger:application}", QlogFile.only(directory, "client"));
    }

    @Test
    void idleTimeoutEndsBothTraces() throws Exception {
        start(Mode.ALL);
        try (Http3Server server = new Http3Server()) {
            loggedClient(server.port())
                    .maxIdleTimeout(Duration.ofSeconds(1))
                    .build()
                    .connect();
            awaitFiles(2);
        }

        assertClosed("{initiator:local,trigger:idle_timeout}", QlogFile.only(directory, "server"));
        assertClosed("{initiator:local,trigger:idle_timeout}", QlogFile.only(directory, "client"));
    }

    @Test
    void refusedHandshakeIsKeptAsAnError() throws Exception {
        start(Mode.ON_ERROR);
        AtomicBoolean sent = new AtomicBoolean();
        try (Http3Server server = new Http3Server()) {
            QuicClientConnection client = Http3Client.builder(server.port())
                    .socketFactory(address -> new DatagramSocket(Http3Server.ANY_LOOPBACK_PORT) {
                        @Override
                        public void send(DatagramPacket datagram) throws IOException {
                            // Kwik ends a refused connection at its second datagram; a third could start another.
                            if (!sent.getAndSet(true)) {
                                super.send(datagram);
                                super.send(datagram);
                            }
                        }
                    })
                    .applicationProtocol("unheard-of")
                    .connectTimeout(Duration.ofSeconds(2))
                    .build();
            assertThrows(IOException.class, client::connect);
            awaitFiles(1);
        }

        JsonObject closed =
                QlogFile.only(directory, "server").data("connection_closed").get(0);
        assertEquals("crypto_error_0x178", closed.get("connection_error").getAsString());
    }

    @Test
    void clientThatGetsNoAnswerIsKeptAsAnError() throws Exception {
        start(Mode.ON_ERROR);
        try (DatagramSocket silent = new DatagramSocket(Http3Server.ANY_LOOPBACK_PORT)) {
            QuicClientConnection client = loggedClient(silent.getLocalPort())
                    .connectTimeout(Duration.ofMillis(500))
                    .build();
            assertThrows(IOException.class, client::connect);
            awaitFiles(1);
        }

        JsonObject closed =
                QlogFile.only(directory, "client").data("connection_closed").get(0);
        assertEquals("error", closed.get("trigger").getAsString());
    }

    /** Kwik's client aborts if a Retry arrives before {@code connect()} has begun to wait for the handshake. */
    private static void awaitWaiting(Thread connecting) {
        while (connecting.getState() != Thread.State.TIMED_WAITING) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** Kwik's server may send its Retry before it knows its own connection ID, and then refuses the answer. */
    private static void awaitRegistered() {
        while (Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(call -> call.getMethodName().equals("createAndRegisterServerConnection"))) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private void start(Mode mode) {
        qlog = QlogWriter.builder()
                .directory(directory)
                .schema(Schema.DRAFT_13)
                .mode(mode)
                .start();
        KwikQlog.setAgent(qlog);
    }

    /** Waits until so many traces have ended without help from the agent's close, and have their files. */
    private void awaitFiles(int count) throws Exception {
        Await.until(
                count + " finished files",
                () -> qlog.flush(Duration.ofSeconds(30)) && qlog.stats().filesFinished() >= count);
    }

    private static void assertClosed(String expected, QlogFile file) {
        assertEquals(List.of(JsonParser.parseString(expected)), file.data("connection_closed"));
    }

    private static QuicClientConnection.Builder loggedClient(int port) throws Exception {
        return Http3Client.builder(port).logger(KwikQlog.clientLogger(new SysOutLogger()));
    }

    /** An HTTP/3 HEADERS frame for GET https://a and the path, from QPACK's static table. */
    private static byte[] request(String path) {
        HexFormat hex = HexFormat.of();
        String fields = "0000d1d7500161" + "51" + hex.toHexDigits((byte) path.length())
                + path.chars().mapToObj(c -> hex.toHexDigits((byte) c)).collect(Collectors.joining());
        return hex.parseHex("01" + hex.toHexDigits((byte) (fields.length() / 2)) + fields);
    }

    private static void assertCovered(long bytes, List<JsonObject> packets) {
        BitSet covered = new BitSet();
        long finalSize = -1;
        for (JsonObject packet : packets) {
            for (JsonElement element : packet.getAsJsonArray("frames")) {
                JsonObject frame = element.getAsJsonObject();
                if (frame.get("frame_type").getAsString().equals("stream")
                        && frame.get("stream_id").getAsInt() == 0) {
                    int offset = frame.get("offset").getAsInt();
                    int end =
                            offset + frame.getAsJsonObject("raw").get("length").getAsInt();
                    covered.set(offset, end);
                    finalSize = frame.has("fin") && frame.get("fin").getAsBoolean() ? end : finalSize;
                }
            }
        }
        assertEquals(bytes, covered.cardinality());
        assertEquals(bytes, covered.length());
        assertEquals(bytes, finalSize);
    }
}
