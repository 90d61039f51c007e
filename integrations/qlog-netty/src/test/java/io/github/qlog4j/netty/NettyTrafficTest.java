package io.github.qlog4j.netty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Gtlsclient;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Schema;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.handler.codec.http3.DefaultHttp3GoAwayFrame;
import io.netty.handler.codec.http3.DefaultHttp3SettingsFrame;
import io.netty.handler.codec.http3.Http3;
import io.netty.handler.codec.http3.Http3ServerConnectionHandler;
import io.netty.handler.codec.http3.Http3Settings;
import io.netty.handler.codec.http3.Http3SettingsFrame;
import io.netty.handler.codec.quic.InsecureQuicTokenHandler;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicStreamType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Real connections between Netty and Netty, and between ngtcp2 and Netty. */
class NettyTrafficTest implements CheckedOutside {
    private static final String ODCID = "00112233445566778899";

    @TempDir
    Path directory;

    @TempDir
    Path downloads;

    private Qlog qlog = Qlog.disabled();

    @AfterEach
    void stopAgent() {
        qlog.close();
    }

    @Test
    void bothTracesMatchTheRequestsMade() throws Exception {
        int port;
        try (Http3Server server = server(writer())) {
            port = server.bindNio();
            try (Http3Client client = new Http3Client(qlog)) {
                client.connect(port);
                client.get(100);
                client.get(50_000);
            }
            awaitFiles(2);
        }
        QlogFile server = QlogFile.only(directory, "server");
        QlogFile client = QlogFile.only(directory, "client");

        assertEquals(odcidOf(client), odcidOf(server));
        assertTrue(Files.exists(directory.resolve(odcidOf(client) + "_server.sqlog")));
        assertEquals(List.of("/bytes/100", "/bytes/50000"), headerValues(server.data("frame_parsed"), ":path"));
        assertEquals(List.of("/bytes/100", "/bytes/50000"), headerValues(client.data("frame_created"), ":path"));
        assertEquals(List.of("200", "200"), headerValues(server.data("frame_created"), ":status"));
        assertEquals(List.of("[redacted]", "[redacted]"), headerValues(server.data("frame_parsed"), "cookie"));
        assertFalse((server.events() + " " + client.events()).contains("not-for-logs"));
        assertEquals(50_100, dataBytes(server.data("frame_created")));
        assertEquals(50_100, dataBytes(client.data("frame_parsed")));
        assertEquals(movedBytes(server, "application"), movedBytes(client, "transport"));
        assertEquals(movedBytes(client, "application"), movedBytes(server, "transport"));
        assertTrue(movedBytes(server, "application") > 50_000);
        assertEquals(List.of("open", "data_read", "closed"), statesOfSecondRequest(server));

        JsonObject started = server.data("connection_started").get(0);
        assertEquals(port, started.getAsJsonObject("local").get("port_v4").getAsInt());
        assertEquals("127.0.0.1", started.getAsJsonObject("remote").get("ip_v4").getAsString());
        assertEquals(
                started.getAsJsonObject("local")
                        .getAsJsonArray("connection_ids")
                        .get(0),
                client.data("connection_id_updated").get(0).get("new"));
        assertTrue(server.data("alpn_information").toString().contains("\"h3\""));
        assertTrue(server.data("parameters_set").toString().contains("\"initial_max_data\":10000000"));
        assertTrue(server.data("frame_parsed").toString().contains("\"settings\""));
        JsonObject metrics = server.data("recovery_metrics_updated").stream()
                .filter(event -> event.has("congestion_window"))
                .findFirst()
                .orElseThrow();
        assertTrue(metrics.get("congestion_window").getAsLong() >= 12_000);
        double rttMillis = metrics.get("smoothed_rtt").getAsDouble();
        assertTrue(rttMillis > 0.001 && rttMillis < 30_000, metrics::toString);
        assertClosed("{initiator:remote,application_error:http_no_error,trigger:application}", server);
        assertClosed("{initiator:local,application_error:http_no_error,trigger:application}", client);
        assertEquals(List.of(), server.named("warning"));
        keepForChecker(directory);
    }

    @ParameterizedTest
    @EnumSource(Schema.class)
    void ngtcp2NamesTheFileAlsoAfterARetry(Schema schema) throws Exception {
        boolean retry = schema != Schema.V0_3;
        try (Http3Server server = server(writer().schema(schema))) {
            server.codec.tokenHandler(retry ? InsecureQuicTokenHandler.INSTANCE : null);
            String theirLog = Gtlsclient.fetch(server.bindNio(), ODCID, 100_000, downloads);
            assertEquals(retry, theirLog.contains("type=Retry"));
        }
        awaitFiles(1);

        QlogFile file = QlogFile.read(directory.resolve(ODCID + "_server.sqlog"));
        assertEquals(List.of("/bytes/100000"), headerValues(file.data("frame_parsed"), ":path"));
        assertEquals(100_000, dataBytes(file.data("frame_created")));
        assertTrue(file.data("stream_type_set").toString().contains("qpack_encode"));
        keepForChecker(directory);
    }

    @Test
    void migrationIsLoggedWithTheNewAddress() throws Exception {
        try (Http3Server server = server(writer())) {
            server.codec.activeMigration(true);
            Gtlsclient.fetch(
                    server.bindNio(), ODCID, 1000, downloads, "--change-local-addr=100ms", "--delay-stream=400ms");
        }
        awaitFiles(1);

        QlogFile file = QlogFile.only(directory, "server");
        JsonElement firstPort =
                file.data("connection_started").get(0).getAsJsonObject("remote").get("port_v4");
        JsonObject change = file.data("migration_state_updated").get(0);
        assertEquals("probing_started", change.get("new").getAsString());
        assertFalse(firstPort.equals(change.getAsJsonObject("tuple_remote").get("port_v4")));
        keepForChecker(directory);
    }

    @Test
    void flightRecorderKeepsOnlyTheConnectionThatThePeerClosedWithAnError() throws Exception {
        try (Http3Server server = server(writer().mode(Mode.ON_ERROR))) {
            int port = server.bindNio();
            try (Http3Client client = new Http3Client(Qlog.disabled())) {
                client.connect(port);
                client.get(100);
            }
            try (Http3Client client = new Http3Client(qlog)) {
                QuicChannel connection = client.connect(port);
                client.get(200);
                NettyQlog.close(connection, true, 77, "gone wrong").sync();
            }
            awaitFiles(2);
        }
        qlog.close();

        String error = "application_error:unknown,error_code:77,reason:'gone wrong',trigger:application}";
        assertClosed("{initiator:remote," + error, QlogFile.only(directory, "server"));
        assertClosed("{initiator:local," + error, QlogFile.only(directory, "client"));
        assertEquals(
                List.of("/bytes/200"),
                headerValues(QlogFile.only(directory, "server").data("frame_parsed"), ":path"));
    }

    @Test
    void dataBeforeHeadersIsKeptWithItsHttp3Error() throws Exception {
        closeOver(QuicStreamType.BIDIRECTIONAL, new byte[] {0, 1, 'x'});

        assertClosed(
                "{initiator:local,application_error:http_frame_unexpected,reason:'Frame type unexpected',trigger:application}",
                QlogFile.only(directory, "server"));
        keepForChecker(directory);
    }

    @Test
    void secondControlStreamIsKeptAlthoughNettyTellsNoCode() throws Exception {
        closeOver(QuicStreamType.UNIDIRECTIONAL, new byte[] {0});

        assertClosed(
                "{initiator:local,application_error:http_stream_creation_error,"
                        + "reason:'Received multiple control streams.',trigger:application}",
                QlogFile.only(directory, "server"));
    }

    @Test
    void refusedHandshakeIsKeptOnBothSides() throws Exception {
        try (Http3Server server = server(writer().mode(Mode.ON_ERROR));
                Http3Client client = new Http3Client(qlog)) {
            server.tls.applicationProtocols("unheard-of");
            int port = server.bindNio();
            assertThrows(ExecutionException.class, () -> client.connect(port));
        }
        awaitFiles(2);

        for (String side : List.of("server", "client")) {
            JsonObject closed =
                    QlogFile.only(directory, side).data("connection_closed").get(0);
            assertEquals("error", closed.get("trigger").getAsString(), closed::toString);
        }
    }

    @Test
    void idleTimeoutEndsBothTraces() throws Exception {
        try (Http3Server server = server(writer());
                Http3Client client = new Http3Client(qlog)) {
            server.codec.maxIdleTimeout(1, TimeUnit.SECONDS);
            client.connect(server.bindNio()).closeFuture().sync();
            awaitFiles(2);
        }

        assertClosed("{initiator:local,trigger:idle_timeout}", QlogFile.only(directory, "server"));
        assertClosed("{initiator:local,trigger:idle_timeout}", QlogFile.only(directory, "client"));
    }

    @Test
    void stoppingTheServerEndsItsTraces() throws Exception {
        Http3Server server = server(writer());
        try (Http3Client client = new Http3Client(Qlog.disabled())) {
            client.connect(server.bindNio());
            client.get(100);
            server.close();
        }
        awaitFiles(1);

        assertClosed(
                "{initiator:local,reason:'The socket was closed',trigger:application}",
                QlogFile.only(directory, "server"));
    }

    @Test
    void clientAndServerSampleTheSameConnections() throws Exception {
        int logged = 0;
        int connections = 0;
        try (Http3Server server = server(writer().sampleRate(0.5))) {
            int port = server.bindNio();
            for (; logged < 4 || connections - logged < 4; connections++) {
                try (Http3Client client = new Http3Client(qlog)) {
                    QuicChannel connection = client.connect(port);
                    client.get(10);
                    logged += NettyQlog.trace(connection).isOpen() ? 1 : 0;
                }
                assertTrue(connections < 100);
            }
        }
        qlog.close();

        Map<String, Long> filesByOdcid = QlogFile.list(directory).stream()
                .collect(Collectors.groupingBy(file -> odcidOf(QlogFile.read(file)), Collectors.counting()));
        assertEquals(Collections.nCopies(logged, 2L), List.copyOf(filesByOdcid.values()));
    }

    @Test
    void framesOfOurOwnControlStreamAreLogged() throws Exception {
        Http3SettingsFrame settings = new DefaultHttp3SettingsFrame(new Http3Settings().maxFieldSectionSize(7000));
        CompletableFuture<Channel> accepted = new CompletableFuture<>();
        ChannelHandler handlers = Channels.initializer(connection -> {
            connection
                    .pipeline()
                    .addLast(new Http3ServerConnectionHandler(
                            Channels.initializer(stream -> {}), null, null, settings, true));
            connection.pipeline().addLast(NettyHttp3Qlog.connectionHandler(qlog, settings));
            accepted.complete(connection);
        });
        try (Http3Server server = server(writer());
                Http3Client client = new Http3Client(Qlog.disabled())) {
            server.codec.handler(handlers);
            QuicChannel connection = client.connect(server.bindNio());
            Await.until("the control stream", () -> Http3.getLocalControlStream(accepted.get()) != null);
            Http3.getLocalControlStream(accepted.get())
                    .writeAndFlush(new DefaultHttp3GoAwayFrame(8))
                    .sync();
            assertTrue(connection.isActive());
        }
        awaitFiles(1);

        assertEquals(
                JsonParser.parseString("""
                        [{stream_id:3,frame:{frame_type:settings,settings:[{name:settings_max_field_section_size,value:7000}]}},
                         {stream_id:3,frame:{frame_type:goaway,id:8}}]
                        """).getAsJsonArray().asList(),
                QlogFile.only(directory, "server").data("frame_created"));
    }

    private void closeOver(QuicStreamType type, byte[] bytes) throws Exception {
        try (Http3Server server = server(writer().mode(Mode.ON_ERROR));
                Http3Client client = new Http3Client(Qlog.disabled())) {
            QuicChannel connection = client.connect(server.bindNio());
            client.get(100);
            connection
                    .createStream(type, null)
                    .get()
                    .writeAndFlush(Unpooled.wrappedBuffer(bytes))
                    .await();
            awaitFiles(1);
        }
    }

    private QlogWriter writer() {
        return QlogWriter.builder().directory(directory).schema(Schema.DRAFT_13);
    }

    /** Starts the agent, and returns a server that is yet to be bound. */
    private Http3Server server(QlogWriter writer) throws Exception {
        qlog = writer.start();
        Http3Server server = new Http3Server(qlog);
        server.tls.keylog(NettyQlog.keylog());
        server.answersAfterRequestEnds = true;
        return server;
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

    private static String odcidOf(QlogFile file) {
        return file.trace().getAsJsonObject("common_fields").get("group_id").getAsString();
    }

    private static List<String> headerValues(List<JsonObject> frameEvents, String name) {
        return frameEvents.stream()
                .map(event -> event.getAsJsonObject("frame"))
                .filter(frame -> frame.has("headers"))
                .flatMap(frame -> frame.getAsJsonArray("headers").asList().stream())
                .map(JsonElement::getAsJsonObject)
                .filter(header -> header.get("name").getAsString().equals(name))
                .map(header -> header.get("value").getAsString())
                .toList();
    }

    private static long dataBytes(List<JsonObject> frameEvents) {
        return frameEvents.stream()
                .filter(event -> event.getAsJsonObject("frame")
                        .get("frame_type")
                        .getAsString()
                        .equals("data"))
                .map(event -> event.has("length")
                        ? event.get("length")
                        : event.getAsJsonObject("frame").getAsJsonObject("raw").get("payload_length"))
                .mapToLong(JsonElement::getAsLong)
                .sum();
    }

    /** The bytes of the second request's stream in one direction, which must follow each other without a gap. */
    private static long movedBytes(QlogFile file, String from) {
        long total = 0;
        for (JsonObject moved : file.data("stream_data_moved")) {
            if (moved.get("stream_id").getAsInt() == 4
                    && moved.get("from").getAsString().equals(from)) {
                assertEquals(total, moved.get("offset").getAsLong());
                total += moved.getAsJsonObject("raw").get("length").getAsLong();
            }
        }
        return total;
    }

    private static List<String> statesOfSecondRequest(QlogFile file) {
        return file.data("stream_state_updated").stream()
                .filter(state -> state.get("stream_id").getAsInt() == 4)
                .map(state -> state.get("new").getAsString())
                .toList();
    }
}
