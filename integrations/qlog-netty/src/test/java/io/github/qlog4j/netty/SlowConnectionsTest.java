package io.github.qlog4j.netty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.StrictJson;
import io.github.qlog4j.testing.quic.DelayingRelay;
import io.github.qlog4j.testing.quic.Gtlsclient;
import io.github.qlog4j.tools.cli.Main;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Makes real connections slow in one way each, and asks {@code qlog stats} why they were. */
class SlowConnectionsTest {
    private static final String ODCID = "00112233445566778899";
    private static final Duration ROUND_TRIP = Duration.ofMillis(40);

    @TempDir
    Path traces;

    @TempDir
    Path downloads;

    private Qlog qlog;
    private Http3Server server;

    /** A JVM's first handshake is slow indeed. */
    @BeforeAll
    static void warmUp(@TempDir Path scratch) throws Exception {
        try (Qlog qlog = QlogWriter.builder()
                        .directory(scratch.resolve("traces"))
                        .start();
                Http3Server server = new Http3Server(qlog)) {
            server.tls.keylog(NettyQlog.keylog());
            Gtlsclient.fetch(server.bindNio(), ODCID, 2_000_000, scratch, "--quiet");
        }
    }

    @BeforeEach
    void prepare() throws Exception {
        qlog = QlogWriter.builder().directory(traces).overflow(Overflow.BLOCK).start();
        server = new Http3Server(qlog);
        server.tls.keylog(NettyQlog.keylog());
    }

    @AfterEach
    void stop() {
        server.close();
        qlog.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--max-data=16K --max-window=16K", "--max-stream-data-bidi-local=16K --max-stream-window=16K"})
    void aSmallWindowOfTheClientIsFlowControl(String options) throws Exception {
        fetch(400_000, Duration.ZERO, options.split(" ", -1));

        assertCauses("flow_control", "flow_control");
    }

    @Test
    void droppedPacketsAreLoss() throws Exception {
        try (DelayingRelay relay = new DelayingRelay(server.bindNio(), ROUND_TRIP, Duration.ZERO)) {
            relay.dropEvery(10);
            server.nudgeEachSecond();
            fetchThrough(relay, 300_000);
        }

        assertCauses("loss", "loss");
    }

    @Test
    @SuppressWarnings("FutureReturnValueIgnored") // The client sees an answer that fails.
    void aHandlerThatAnswersLateIsTheApplication() throws Exception {
        server.answering = (loop, answer) -> loop.schedule(answer, 1, TimeUnit.SECONDS);
        fetch(5000, Duration.ZERO);

        assertCauses("application", "application");
    }

    /** Nothing is acknowledged meanwhile, so the client repeats its request as if it were lost. */
    @Test
    void aHandlerThatSleepsOnTheEventLoopIsTheApplication() throws Exception {
        server.answering = (loop, answer) -> {
            CompletableFuture.runAsync(() -> {}, CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS))
                    .join();
            answer.run();
        };
        fetch(5000, Duration.ZERO);

        assertEquals("application", causeIn(traces));
    }

    /** A receiver cannot see the window of the sender. */
    @Test
    void aDownloadOverALongPathIsTheCongestionWindow() throws Exception {
        try (DelayingRelay relay = new DelayingRelay(server.bindNio(), Duration.ofMillis(200), Duration.ZERO)) {
            fetchThrough(relay, 400_000);
        }

        assertCauses("congestion_window", "unknown");
    }

    @Test
    void aServerWhoseFirstAnswersVanishIsTheHandshake() throws Exception {
        fetch(5000, Duration.ofMillis(900));

        assertCauses("handshake", "handshake");
    }

    /** A busy machine does make some connections slow, so the quickest of a few counts. */
    @ParameterizedTest
    @CsvSource({"0,5000", "0,300000", "150,5000"})
    void aHealthyConnectionHasNoCause(int roundTripMillis, int size) throws Exception {
        int port = server.bindNio();
        for (int round = 0; round < 3; round++) {
            try (DelayingRelay relay = new DelayingRelay(port, Duration.ofMillis(roundTripMillis), Duration.ZERO)) {
                Gtlsclient.fetch(
                        relay.port(),
                        "0011223344556677880" + round,
                        size,
                        downloads,
                        "--quiet",
                        "--qlog-file=" + downloads.resolve("client" + round + ".sqlog"));
            }
        }
        stop();

        assertEquals("none", causeIn(traces));
        assertEquals("none", causeIn(downloads));
    }

    private void fetch(int size, Duration outage, String... options) throws Exception {
        try (DelayingRelay relay = new DelayingRelay(server.bindNio(), ROUND_TRIP, outage)) {
            server.nudgeEachSecond();
            fetchThrough(relay, size, options);
        }
    }

    private void fetchThrough(DelayingRelay relay, int size, String... options) {
        Gtlsclient.fetchAndLog(relay.port(), ODCID, size, downloads, options);
        stop();
    }

    private void assertCauses(String atServer, String atClient) {
        assertEquals(List.of(atServer, atClient), List.of(causeIn(traces), causeIn(downloads)));
    }

    /** Of the connection that was over soonest. */
    private static String causeIn(Path directory) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] words = {"stats", directory.toString(), "--json", "--sort", "duration_ms", "--reverse"};
        int status = Main.run(InputStream.nullInputStream(), out, new PrintStream(err, true, UTF_8), false, words);
        assertEquals(0, status, err.toString(UTF_8));
        return StrictJson.parse(out.toString(UTF_8))
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject()
                .get("cause")
                .getAsString();
    }
}
