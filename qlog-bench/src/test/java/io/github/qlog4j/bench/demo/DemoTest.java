package io.github.qlog4j.bench.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.kwik.KwikQlog;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.tools.cli.Main;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DemoTest implements CheckedOutside {
    private static Identity identity;

    @TempDir
    Path directory;

    @BeforeAll
    static void makeCertificate() throws Exception {
        identity = Identity.generate();
    }

    @AfterEach
    void forgetAgent() {
        KwikQlog.setAgent(Qlog.disabled());
    }

    /** As in the tutorial. */
    @Test
    void theSlowConnectionWaitsForTheApplication() {
        Child.Result demo = Child.java(Demo.class, List.of("-XX:TieredStopAtLevel=1"), "--stack", "netty", "--slow")
                .in(directory)
                .run();
        assertEquals(0, demo.status(), demo.output());

        Child.Result stats = Child.java(
                        Main.class,
                        List.of("-XX:TieredStopAtLevel=1"),
                        "stats",
                        "qlogs",
                        "--where",
                        "cause=application")
                .in(directory)
                .run();

        assertTrue(demo.output().contains("answered 10 HTTP/3 requests"), demo.output());
        assertTrue(stats.output().contains("_server.sqlog"), stats.output());
    }

    @ParameterizedTest
    @EnumSource(DemoStack.class)
    void listsAFileForEachConnectionWithItsEventsAndSize(DemoStack stack) throws Exception {
        String name = stack.name().toLowerCase(Locale.ROOT);
        Child.Result result = Child.java(
                        Demo.class,
                        List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
                        "--stack",
                        name,
                        "--connections",
                        "2")
                .env("QLOG_COMPRESSION", "zstd")
                .in(directory)
                .run();

        assertEquals(0, result.status(), result.output());
        List<Path> files = QlogFile.list(directory.resolve("qlogs"));
        assertEquals(2, files.size(), result.output());
        for (Path file : files) {
            assertTrue(file.getFileName().toString().matches("[0-9a-f]{16,40}_server\\.sqlog\\.zst"), file::toString);
            String line = String.format(
                    Locale.ROOT,
                    "%,10d %,12d  %s",
                    QlogFile.read(file).events().size(),
                    Files.size(file),
                    directory.relativize(file));
            assertFalse(QlogFile.read(file).named("packet_sent").isEmpty());
            assertTrue(result.output().contains(line), () -> line + " in\n" + result.output());
        }
    }

    @ParameterizedTest
    @EnumSource(DemoStack.class)
    void trafficIsLoggedInEveryCodecAndSchema(DemoStack stack) throws Exception {
        List<QlogWriter> writers = new ArrayList<>();
        for (Schema schema : Schema.values()) {
            for (Codec codec : Codec.values()) {
                writers.add(QlogWriter.builder().schema(schema).compression(codec));
            }
        }
        serveOnceWithEach(stack, writers);

        int expected = Schema.values().length * Codec.values().length;
        assertEquals(expected, QlogFile.list(directory).size());
        keepForChecker(directory);
    }

    @Test
    void countsTheEventsOfAJsonFile() throws Exception {
        serveOnceWithEach(DemoStack.KWIK, List.of(QlogWriter.builder().format(Format.JSON)));

        Path file = QlogFile.list(directory).get(0);
        assertEquals(QlogFile.read(file).events().size(), FileSummary.of(file).events());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--connections=0", "--connections=many", "--stack=tcp", "--serve=70000"})
    void namesTheBadOption(String option) {
        StringWriter errors = new StringWriter();

        assertEquals(2, Demo.commandLine().setErr(new PrintWriter(errors)).execute(option));
        String message = errors.toString().lines().findFirst().orElseThrow();
        assertTrue(message.contains(option.substring(0, option.indexOf('='))), message);
    }

    /** Nested, so that the connections drain side by side. */
    private void serveOnceWithEach(DemoStack stack, List<QlogWriter> writers) throws Exception {
        try (Qlog qlog =
                        writers.get(0).directory(directory).memoryBytes(8 << 20).start();
                Server server = stack.serve(identity, 0, qlog)) {
            stack.fetch(server.port(), Demo.PATHS);
            if (writers.size() > 1) {
                serveOnceWithEach(stack, writers.subList(1, writers.size()));
            }
        }
    }
}
