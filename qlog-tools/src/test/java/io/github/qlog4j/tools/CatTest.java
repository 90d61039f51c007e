package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.event;
import static io.github.qlog4j.tools.Samples.quoted;
import static io.github.qlog4j.tools.Samples.sequence;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.tools.cli.Main;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatTest {
    private static final byte[] SAMPLE = Samples.bytes(sequence(
            HEADER_03,
            event(1, "transport:packet_sent", "{}"),
            event(1500, "recovery:metrics_updated", "{}"),
            "{'time':2000,'name':'transport:packet_received','data':{},'group_id':'ff'}",
            event(60_000, "app:own", "{}")));

    private static List<Integer> times(String... options) {
        Object[] words =
                Stream.concat(Stream.of("cat", "-"), Stream.of(options)).toArray();
        return Run.piped(SAMPLE, words).events().stream()
                .map(event -> event.get("time").getAsInt())
                .toList();
    }

    @Test
    void printsEachEventOnALineAndWarningsElsewhere() {
        String old = "{'qlog_version':'draft-00','traces':[{'configuration':{'time_units':'us'},'events':[\n"
                + "['1500','TRANSPORT','PACKET_SENT',\n{'n':18446744073709551615}],[7,'cut";
        Run run = Run.piped(Samples.bytes(quoted(old)), "cat", "-").ok();
        assertEquals(
                quoted("{'time':1.500,'name':'transport:packet_sent','data':{'n':18446744073709551615}}\n"), run.out());
        assertTrue(run.err().startsWith("qlog: warning: standard input: line 3 (byte"), run.err());
    }

    @Test
    void filtersByNameTimeAndGroup() {
        assertEquals(List.of(1), times("--name", "quic:packet_sent"));
        assertEquals(List.of(1, 2000), times("--name", "packet_*"));
        assertEquals(List.of(1500, 60_000), times("--name", "recovery_metrics_updated,APP:*"));
        assertEquals(List.of(1500, 60_000), times("--name", "-transport:*"));
        assertEquals(List.of(1500, 2000), times("--from", "1.5s", "--to", "2000"));
        assertEquals(List.of(60_000), times("--from", "1m"));
        assertEquals(List.of(1, 1500), times("--from", "1000us", "--to", "1s500ms"));
        assertEquals(List.of(1, 1500, 60_000), times("--group", "ABCD"));
    }

    @Test
    void warnsOfANameOnlyIfNeitherTheDraftsNorTheInputHaveIt() {
        Run run = Run.piped(SAMPLE, "cat", "-", "--name", "packet_lsot,packet_lost,own,-app:x(");

        assertEquals(1, run.events().size());
        assertEquals(
                List.of(
                        "qlog: warning: --name packet_lsot matches no standard event, and none in the input",
                        "qlog: warning: --name app:x( matches no standard event, and none in the input"),
                run.err().lines().toList());
    }

    @Test
    void warnsOfAGroupThatNoEventHas() {
        Run run = Run.piped(SAMPLE, "cat", "-", "-g", "nope", "-g", "FF", "--name", "packet_sent");

        assertEquals(
                List.of("qlog: warning: --group nope matches no event"),
                run.err().lines().toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "soon", "1.5 parsecs"})
    void aBadTimeIsBadUsage(String time) {
        Run run = Run.piped(SAMPLE, "cat", "-", "--from", time);

        assertEquals(2, run.status());
        assertTrue(run.err().contains("'" + time + "' is neither milliseconds nor a time with its unit"), run.err());
    }

    @Test
    void whatATerminalWouldObeyIsEscaped() {
        String text = sequence(HEADER_03, event(1, "a:b", "{'reason':'\\u001b[2J\u009b\u007f\u202eé'}"));
        Run run = Run.piped(Samples.bytes(text), "cat", "-");
        assertTrue(run.out().matches("[ -~é]*\n"), run.out());
        assertEquals(
                "\u001b[2J\u009b\u007f\u202eé",
                run.events().get(0).getAsJsonObject("data").get("reason").getAsString());
    }

    @ParameterizedTest
    @CsvSource({"NONE,JSON_SEQ", "ZSTD,JSON_SEQ", "GZIP,JSON", "BROTLI,JSON_SEQ"})
    void followsALiveTraceUntilItIsRenamed(Codec codec, Format format, @TempDir Path directory) throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (Qlog writer = QlogWriter.builder()
                .directory(directory)
                .compression(codec)
                .format(format)
                .flushInterval(Duration.ofMillis(10))
                .start()) {
            Trace trace = writer.openTrace(new byte[] {1}, VantagePoint.SERVER);
            trace.loglevel().info("first").log();
            Await.until(
                    "an open file",
                    () -> QlogFile.list(directory).size() == 1
                            && Files.size(QlogFile.list(directory).get(0)) > 0);
            Path part = QlogFile.list(directory).get(0);
            FutureTask<Integer> cat = new FutureTask<>(() -> Main.run(
                    InputStream.nullInputStream(), out, new PrintStream(err), false, Run.words("cat", "-f", part)));
            new Thread(cat).start();
            Await.until("the first event", () -> out.toString(UTF_8).contains("first"));
            trace.loglevel().info("second").log();
            Await.until("the second event", () -> out.toString(UTF_8).contains("second"));
            assertEquals(2, qlog("cat", directory).events().size());
            trace.loglevel().info("last").log();
            trace.close();
            assertEquals(0, cat.get(), err::toString);
        }
        assertEquals(qlog("cat", directory).ok().out(), out.toString(UTF_8));
        assertEquals(3, out.toString(UTF_8).lines().count());
    }

    @Test
    void followingEndsWhenAnotherFileTakesTheName(@TempDir Path directory) throws Exception {
        Path file = Samples.write(directory.resolve("all"), Samples.sequence(Samples.HEADER_03, Samples.packets(2)));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        FutureTask<Integer> cat = new FutureTask<>(
                () -> Main.run(InputStream.nullInputStream(), out, System.err, false, Run.words("cat", "-f", file)));
        new Thread(cat).start();
        Await.until("an event", () -> out.size() > 0);
        Files.move(Files.createFile(directory.resolve("next")), file, StandardCopyOption.ATOMIC_MOVE);

        assertEquals(0, cat.get());
        assertEquals(2, out.toString(UTF_8).lines().count());
    }
}
