package io.github.qlog4j.writer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.SinkContext;
import io.github.qlog4j.writer.sink.SinkProvider;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code Qlog.fromEnvironment()} in a process of its own. */
public class EnvironmentTest {
    @TempDir
    Path directory;

    @Test
    void eachBadSettingGetsOneMessageAndTheRestApplies() {
        List<String> lines = run(child("-Dqlog.schema=draft-13")
                .env("QLOGDIR", directory.resolve("new/qlogs") + "/")
                .env("QLOGFILE", directory.resolve("unused.sqlog"))
                .env("QLOG_SCHEMA", "draft-10")
                .env("QLOG_COMPRESSION", " Zstd ")
                .env("QLOG_OVERFLOW", "wait\nINFO: forged")
                .env("QLOG_MAXAGE", "1d"));

        assertEquals(
                List.of(
                        "WARNING: QLOG_OVERFLOW=\"wait?INFO: forged\" is not valid, so it is ignored. Accepted: drop, block",
                        "WARNING: QLOG_MAXAGE is not a qlog4j setting and is ignored. Did you mean QLOG_MAX_AGE?",
                        "WARNING: QLOGDIR and QLOGFILE are both set; QLOGDIR is used and QLOGFILE is ignored.",
                        "logging true"),
                lines);
        assertEquals(List.of(directory.resolve("new")), QlogFile.list(directory));
        QlogFile file = QlogFile.read(directory.resolve("new/qlogs/01_server.sqlog.zst"));
        assertTrue(file.trace().get("event_schemas").toString().contains("quic-13"));
        assertEquals(1, file.named("info").size());
    }

    @Test
    void aBadPropertyLeavesTheVariableInForce() {
        List<String> lines = run(child("-Dqlog.redact=stict")
                .env("QLOG_REDACT", "strict")
                .env("QLOG_REDACT_KEY", "k")
                .env("QLOGDIR", directory));

        assertTrue(lines.get(0).startsWith("WARNING: qlog.redact=\"stict\" is not valid"), lines::toString);
        assertNotEquals(
                directory.resolve("01_server.sqlog"), QlogFile.list(directory).get(0));
    }

    @Test
    void aMisspeltNameGetsAWarningInItsOwnStyle() {
        Child child = child("-Dqlog.redaction=strict", "-DQLOGDIR=a", "-Dqlog.max-age=1d", "-Dqlogger=other");

        assertEquals(
                List.of(
                        "WARNING: QLOG_SAMPLE_RATE is not a qlog4j setting and is ignored. Did you mean QLOG_SAMPLE?",
                        "WARNING: QLOGDIR is not a qlog4j setting and is ignored. Did you mean qlog.dir?",
                        "WARNING: qlog.max-age is not a qlog4j setting and is ignored. Did you mean qlog.max.age?",
                        "WARNING: qlog.redaction is not a qlog4j setting and is ignored. Did you mean qlog.redact?",
                        "logging false"),
                run(child.env("QLOG_SAMPLE_RATE", "1")));
    }

    @Test
    void withoutADestinationItIsSilentAndOff() {
        assertEquals(List.of("logging false"), run(child("-Dqlog.dir=").env("QLOG_COMPRESSION", "zstd")));
    }

    @ParameterizedTest
    @CsvSource({"operator.sqlog, operator.sqlog", "bad/, code"})
    void theLastGoodDestinationWins(String property, String written) {
        QlogWriter writer =
                QlogWriter.builder().stream(OutputStream.nullOutputStream()).directory(directory.resolve("code"));
        System.setProperty("qlog.file", directory + "/" + property);
        try (Qlog qlog = writer.fromEnvironment().start()) {
            qlog.openTrace(new byte[] {1}, VantagePoint.SERVER)
                    .loglevel()
                    .info("hello")
                    .log();
        } finally {
            System.clearProperty("qlog.file");
        }

        assertEquals(List.of(directory.resolve(written)), QlogFile.list(directory));
    }

    @Test
    void anApiFromAnotherReleaseGetsAWarningAndTheNoOp(@TempDir Path patch) throws IOException {
        Path source = Files.writeString(
                patch.resolve("Fingerprint.java"),
                "package io.github.qlog4j.api.internal;"
                        + "public class Fingerprint { public static String atRunTime() { return \"other\"; } }");
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", patch.toString(), source.toString()));

        List<String> lines = run(child("-Xbootclasspath/a:" + patch).env("QLOGDIR", directory));

        assertEquals(2, lines.size(), lines::toString);
        assertTrue(lines.get(0).startsWith("WARNING: qlog-api and qlog-writer are from different releases"));
        assertEquals("logging false", lines.get(1));
    }

    @Test
    void aProviderThatFailsLeavesTheNextOneItsSink() throws IOException {
        Path services = Files.createDirectories(directory.resolve("META-INF/services"));
        Files.write(
                services.resolve(SinkProvider.class.getName()),
                List.of(Broken.class.getName(), Working.class.getName()));

        assertEquals(
                List.of(
                        "WARNING: A qlog sink could not start and is left out: java.lang.NoClassDefFoundError: gone",
                        "logging true"),
                run(child("-Xbootclasspath/a:" + directory).env("QLOG_WORKING", "1")));
    }

    public static class Working implements SinkProvider {
        @Override
        public Set<String> variables() {
            return Set.of("QLOG_WORKING");
        }

        @Override
        public Optional<Sink> create(SinkContext context) {
            return Optional.of(() -> piece -> {});
        }
    }

    public static final class Broken extends Working {
        @Override
        public Set<String> variables() {
            throw new NoClassDefFoundError("gone");
        }
    }

    private static Child child(String... options) {
        List<String> all = new ArrayList<>(List.of(options));
        all.addAll(List.of("-Duser.language=en", "-Djava.util.logging.SimpleFormatter.format=%4$s: %5$s%n"));
        return Child.java(EnvironmentTest.class, all);
    }

    private static List<String> run(Child child) {
        Child.Result result = child.run();
        assertEquals(0, result.status(), result.output());
        return result.output().lines().toList();
    }

    public static void main(String[] arguments) {
        try (Qlog qlog = Qlog.fromEnvironment();
                Trace trace = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER)) {
            trace.loglevel().info("hello").log();
            System.out.println("logging " + trace.isOpen());
        }
    }
}
