package io.github.qlog4j.netty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Gtlsclient;
import io.github.qlog4j.testing.quic.PacketLines;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import io.github.qlog4j.writer.option.Schema;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.handler.codec.quic.EpollQuicUtils;
import io.netty.handler.codec.quic.InsecureQuicTokenHandler;
import io.netty.handler.codec.quic.QLogConfiguration;
import io.netty.handler.codec.quic.QuicChannelOption;
import io.netty.handler.codec.quic.QuicCodecDispatcher;
import io.netty.handler.codec.quic.QuicConnectionIdGenerator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the packets of live connections to quiche's own qlog of the same end, and to ngtcp2's of the other. */
class PacketsTest implements CheckedOutside {
    private static final String ODCID = "00112233445566778899";
    private static final String CIPHERS = "--ciphers=NORMAL:-VERS-ALL:+VERS-TLS1.3:-CIPHER-ALL:+";

    @TempDir
    Path directory;

    @TempDir
    Path scratch;

    private Qlog qlog;
    private Http3Server server;

    @BeforeEach
    void prepare() throws Exception {
        qlog = QlogWriter.builder()
                .directory(directory)
                .schema(Schema.DRAFT_13)
                .overflow(Overflow.BLOCK)
                .start();
        server = new Http3Server(qlog);
        server.tls.keylog(NettyQlog.keylog());
        Path ofQuiche = Files.createDirectory(scratch.resolve("quiche"));
        server.codec.option(QuicChannelOption.QLOG, new QLogConfiguration(ofQuiche.toString(), "", ""));
    }

    @AfterEach
    void stop() {
        server.close();
        qlog.close();
    }

    @ParameterizedTest
    @CsvSource({"AES-128-GCM,AES_128_GCM", "AES-256-GCM,AES_256_GCM", "CHACHA20-POLY1305,CHACHA20_POLY1305"})
    void eachCipherWithAKeyUpdate(String option, String name) throws Exception {
        QlogFile trace = fetchAndCompare(
                server.bindNio(), 200_000, CIPHERS + option, "--key-update=100ms", "--delay-stream=400ms");

        assertTrue(trace.data("parameters_set").toString().contains(name));
        assertEquals(
                2,
                trace.data("key_updated").stream()
                        .filter(key -> key.has("key_phase"))
                        .count());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--no-pmtud", "--nat-rebinding"})
    void aClientThatMoves(String option) throws Exception {
        server.codec.activeMigration(true).activeConnectionIdLimit(4);

        QlogFile trace =
                fetchAndCompare(server.bindNio(), 200_000, "--change-local-addr=100ms", "--delay-stream=400ms", option);

        assertTrue(PacketLines.of(trace).toString().contains("path_response"));
    }

    @Test
    void aClientWithAnEmptyId() throws Exception {
        QlogFile trace = fetchAndCompare(server.bindNio(), 50_000, "--scid=");

        assertEquals(
                0,
                trace.data("packet_sent")
                        .get(0)
                        .getAsJsonObject("header")
                        .get("dcil")
                        .getAsInt());
    }

    @Test
    void aRetry() throws Exception {
        server.codec.tokenHandler(InsecureQuicTokenHandler.INSTANCE);

        QlogFile trace = fetchAndCompare(server.bindNio(), 1000);

        assertTrue(PacketLines.of(trace, "sent").get(0).startsWith("retry"));
        assertTrue(PacketLines.of(trace, "received").get(0).startsWith("initial 0 "));
    }

    @Test
    void earlyData() throws Exception {
        server.tls.earlyData(true);
        int port = server.bindNio();
        String[] resumption = {
            "--session-file=" + scratch.resolve("session"), "--tp-file=" + scratch.resolve("parameters")
        };
        Gtlsclient.fetch(port, "ff" + ODCID, 100_000, scratch, resumption);

        QlogFile trace = fetchAndCompare(port, 1000, resumption);

        assertTrue(PacketLines.of(trace, "received").stream()
                .anyMatch(packet -> packet.matches("0RTT .* stream\\(0 0 .*")));
    }

    @Test
    void inferredLossesAreWithinATwentiethOfQuiches() throws Exception {
        int port = server.bindNio();
        server.nudgeEachSecond();

        QlogFile trace = fetchAndCompare(port, 9_000_000, "--rx-loss=0.1");

        long ofQuiche = server.lostPackets.get();
        assertTrue(ofQuiche >= 500, ofQuiche + " losses");
        assertEquals((double) ofQuiche, trace.data("packet_lost").size(), ofQuiche / 20.0);
    }

    @Test
    void epollWithGsoAtTheServerAndGroAtALoggedClient() throws Exception {
        Outside.require(
                Epoll.isAvailable() && EpollDatagramChannel.isSegmentedDatagramPacketSupported(), "UDP with GSO");
        server.codec.option(
                QuicChannelOption.SEGMENTED_DATAGRAM_PACKET_ALLOCATOR, EpollQuicUtils.newSegmentedAllocator(10));
        Path ofClientsQuiche = Files.createDirectory(scratch.resolve("client"));
        try (Http3Client client = new Http3Client(qlog, EpollIoHandler.newFactory(), EpollDatagramChannel.class)) {
            client.socket
                    .option(EpollChannelOption.UDP_GRO, true)
                    .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(65_535));
            client.fetch(server.bindEpoll(1), 500_000, new QLogConfiguration(ofClientsQuiche.toString(), "", ""));
            assertTrue(client.hasReadBatch, "datagrams were sent, and came, as one");
        }
        server.finish();
        qlog.close();

        List<Path> clientAndServer = QlogFile.list(directory);
        assertAgrees(QlogFile.only(ofClientsQuiche), QlogFile.read(clientAndServer.get(0)));
        assertAgrees(quichesQlog(), QlogFile.read(clientAndServer.get(1)));
        keepForChecker(directory);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClientWithEarlyData(boolean withRetry) throws Exception {
        server.tls.earlyData(true);
        server.codec.tokenHandler(withRetry ? InsecureQuicTokenHandler.INSTANCE : null);
        int port = server.bindNio();
        Path ofClientsQuiche = Files.createDirectory(scratch.resolve("client"));
        try (Http3Client client = new Http3Client(qlog)) {
            client.fetch(port, 100_000, null);
            client.fetch(port, 1234, new QLogConfiguration(ofClientsQuiche.toString(), "", ""));
        }
        qlog.close();

        QlogFile trace = QlogFile.list(directory).stream()
                .map(QlogFile::read)
                .filter(file -> file.data("frame_created").toString().contains("/bytes/1234"))
                .findFirst()
                .orElseThrow();
        assertEquals(PacketLines.of(QlogFile.only(ofClientsQuiche), "sent"), PacketLines.of(trace, "sent"));
        assertEquals(
                withRetry ? 2 : 1,
                trace.data("key_updated").stream()
                        .filter(key -> key.toString().contains("0rtt"))
                        .count());
        assertEquals(List.of(), trace.data("warning"));
    }

    @Test
    void severalEventLoopsOnOnePort() throws Exception {
        ChannelHandler dispatcher = new QuicCodecDispatcher() {
            @Override
            protected void initChannel(Channel udp, int idLength, QuicConnectionIdGenerator ids) {
                udp.pipeline()
                        .addLast(
                                NettyQlog.odcidHandler(),
                                server.codec
                                        .localConnectionIdLength(idLength)
                                        .connectionIdAddressGenerator(ids)
                                        .build());
            }
        };
        server.onSocket = udp -> udp.pipeline().addLast(dispatcher);
        server.codec.activeMigration(true).activeConnectionIdLimit(4);
        int port = server.bindEpoll(3);

        // From its new port, a client's packets mostly come to another loop's socket.
        Map<String, QlogFile> clients = new HashMap<>();
        while (clients.size() < 4 || server.threads.size() < 2) {
            String odcid = ODCID + "%02x".formatted(clients.size());
            clients.put(
                    odcid,
                    Gtlsclient.fetchAndLog(
                            port, odcid, 50_000, scratch, "--change-local-addr=50ms", "--delay-stream=200ms"));
        }
        server.finish();
        qlog.close();

        clients.forEach((odcid, client) ->
                Gtlsclient.assertAgrees(client, QlogFile.read(directory.resolve(odcid + "_server.sqlog"))));
    }

    @Test
    void secretsGoOnToTheApplicationsKeyLogAndToNoTrace() throws Exception {
        List<String> lines = new CopyOnWriteArrayList<>();
        server.tls.keylog(NettyQlog.keylog((engine, line) -> lines.add(line)));

        QlogFile trace = fetchAndCompare(server.bindNio(), 1000);

        assertEquals(
                4,
                lines.stream().filter(line -> line.contains("TRAFFIC_SECRET")).count());
        lines.forEach(
                line -> assertFalse(trace.events().toString().contains(line.substring(line.lastIndexOf(' ') + 1))));
    }

    private QlogFile fetchAndCompare(int port, int size, String... options) throws Exception {
        QlogFile client = Gtlsclient.fetchAndLog(port, ODCID, size, scratch, options);
        QlogFile trace = finish();

        Gtlsclient.assertAgrees(client, trace);
        assertAgrees(quichesQlog(), trace);
        return trace;
    }

    private static void assertAgrees(QlogFile ofQuiche, QlogFile trace) {
        List<String> sent = new ArrayList<>(PacketLines.of(trace, "sent"));
        List<String> received = new ArrayList<>(received(trace));
        // quiche has no connection yet for a Retry and the Initial before it.
        if (sent.remove("retry")) {
            received.remove(0);
        }
        assertEquals(PacketLines.of(ofQuiche, "sent"), sent);
        assertEquals(received(ofQuiche), received);
    }

    /** For a packet with others behind it, quiche logs the size of them all. */
    private static List<String> received(QlogFile trace) {
        return PacketLines.of(trace, "received").stream()
                .map(packet -> packet.startsWith("1RTT") ? packet : packet.replaceFirst("^(\\w+ \\d+) \\d+", "$1"))
                .toList();
    }

    private QlogFile finish() throws Exception {
        server.finish();
        qlog.close();
        Path file = directory.resolve(ODCID + "_server.sqlog");
        keepForChecker(file);
        QlogFile trace = QlogFile.read(file);
        assertEquals(List.of(), trace.data("warning"));
        return trace;
    }

    /** That of the last connection. Netty ends the file when it frees the connection. */
    private QlogFile quichesQlog() {
        return QlogFile.read(Collections.max(
                QlogFile.list(scratch.resolve("quiche")),
                Comparator.comparing(file -> file.toFile().lastModified())));
    }
}
