package io.github.qlog4j.javaagent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.Gtlsclient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The applications in {@code qlog-frameworks}, each in a JVM of its own, on loopback. */
class FrameworksTest implements CheckedOutside {
    private static final String ODCID = "00112233445566778899";
    private static final int SIZE = 100_000;

    @TempDir
    Path directory;

    @TempDir
    Path scratch;

    private Process server;

    @AfterEach
    void stopServer() throws InterruptedException {
        if (server != null) {
            server.destroyForcibly().waitFor();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "spring-boot, , false",
        "spring-boot, , true",
        "vertx, vertx.VertxServer, false",
        "vertx, vertx.VertxServer, true",
        "micronaut, micronaut.MicronautServer, false",
        "micronaut, micronaut.MicronautServer, true"
    })
    void anUnchangedServerAgreesWithItsClient(String module, String main, boolean newerJdk) throws Exception {
        int port = serve(newerJdk, List.of(Flagged.FLAG), Applications.launch(module, main, false));

        QlogFile trace = fetchAndCompare(port);

        assertEquals(1, Flagged.settingsIn(trace.data("frame_created")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aServerThatAddsTheHandlersItselfHasOneTraceAConnection(boolean withFlag) throws Exception {
        fetchAndCompare(serve(
                false,
                withFlag ? List.of(Flagged.FLAG) : List.of(),
                Applications.launch("reactor-netty", "reactor.ServerWithHandlers", true)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUnchangedClientAgreesWithItsServer(boolean newerJdk) throws Exception {
        int port = serve(false, List.of(), Applications.launch("reactor-netty", "reactor.ServerWithHandlers", true));
        Path ofClient = scratch.resolve("client");
        List<String> words = new ArrayList<>(List.of(Flagged.FLAG));
        words.addAll(Applications.launch("reactor-netty", "reactor.ReactorClient", false));
        words.add("https://127.0.0.1:" + port + "/bytes/" + SIZE);

        Child.Result result =
                Flagged.java(newerJdk, words).env("QLOGDIR", ofClient).run();
        assertTrue(result.output().contains("fetched " + SIZE), result.output());
        QlogFile ofServer = awaitOnlyTrace();

        QlogFile client = QlogFile.only(ofClient);
        assertEquals(
                ofServer.trace().getAsJsonObject("common_fields").get("group_id"),
                client.trace().getAsJsonObject("common_fields").get("group_id"));
        Gtlsclient.assertAgrees(client, ofServer);
        Flagged.assertWhole(client);
        keepForChecker(ofClient);
    }

    private QlogFile fetchAndCompare(int port) throws Exception {
        QlogFile client = Gtlsclient.fetchAndLog(port, ODCID, SIZE, scratch);
        QlogFile trace = awaitOnlyTrace();

        assertTrue(Files.exists(directory.resolve(ODCID + "_server.sqlog")));
        Gtlsclient.assertAgrees(client, trace);
        Flagged.assertWhole(trace);
        keepForChecker(directory);
        return trace;
    }

    /** The server is stopped too, so that a second trace would show. */
    private QlogFile awaitOnlyTrace() throws Exception {
        Await.until(
                "the end of the trace",
                () -> QlogFile.list(directory).stream()
                        .anyMatch(file -> file.toString().endsWith(".sqlog")));
        server.destroy();
        server.waitFor();
        return QlogFile.only(directory);
    }

    /** Returns its port. */
    private int serve(boolean newerJdk, List<String> options, List<String> launch) throws Exception {
        int port = Applications.freePort();
        Child child = Flagged.java(newerJdk, Applications.serverWords(options, launch, port))
                .env("QLOGDIR", directory);
        Path output = scratch.resolve("server.txt");
        server = child.start(output);
        Applications.awaitReady(server, output);
        return port;
    }
}
