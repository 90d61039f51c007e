package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.tools.cli.Main;
import io.github.qlog4j.tools.output.FileExtension;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands and the reader give for segments what they give for the files of the same traffic. */
class SegmentInputTest implements CheckedOutside {
    private static final int TRACES = 30;
    private static final int PACKETS = 400;

    private static Path files;
    private static Path segments;

    @TempDir
    Path out;

    @BeforeAll
    static void write(@TempDir Path root) {
        files = logTraffic(Vocabulary.writer(), root.resolve("files"));
        segments = logTraffic(onDemand().segmentBytes(16 << 10), root.resolve("segments"));
        assertTrue(QlogFile.list(segments).size() > 3);
    }

    @Test
    void everyCommandTakesTheDirectory() throws IOException {
        assertEquals(rowsOf(files), rowsOf(segments));
        assertEquals(rowsOf(files), rowsOf(QlogFile.list(segments).toArray()));
        assertEquals(
                qlog("cat", files).ok().out().lines().sorted().toList(),
                qlog("cat", segments).ok().out().lines().sorted().toList());
        assertEquals(
                qlog("cat", files, "-g", "0A").ok().out(),
                qlog("cat", segments, "-g", "0A").ok().out());
        assertTrue(qlog("validate", segments).ok().out().contains(": valid; events: " + TRACES * PACKETS));

        qlog("merge", segments, "-o", out.resolve("merged.qlog")).ok();
        qlog("convert", segments, out.resolve("one.sqlog.zst")).ok();
        qlog("split", segments, "-o", out.resolve("split")).ok();
        for (String name : List.of("merged.qlog", "one.sqlog.zst", "split")) {
            assertEquals(rowsOf(files), rowsOf(out.resolve(name)), name);
        }

        qlog("report", segments, "-g", "0a", "-o", out.resolve("a.html")).ok();
        qlog("report", files.resolve("0a_server.sqlog"), "-o", out.resolve("b.html"))
                .ok();
        assertEquals(
                Files.readString(out.resolve("b.html")).replace("0a_server", "segments"),
                Files.readString(out.resolve("a.html")));
        qlog("report", segments, "-o", out.resolve("a.html")).ok();
        assertEquals(
                TRACES,
                ReportTest.data(out.resolve("a.html"))
                        .getAsJsonObject("list")
                        .get("total")
                        .getAsInt());
    }

    @Test
    void statsWithALimitGivesTheSameRowsAsWithout() {
        List<JsonObject> all =
                qlog("stats", "--json", segments, "--sort", "bytes_sent").ok().rows();

        assertEquals(
                all.subList(0, 3),
                qlog("stats", "--json", segments, "--sort", "bytes_sent", "--limit", 3)
                        .ok()
                        .rows());
    }

    @Test
    void theReaderTakesADirectoryAFileOfAnyNameAndAStream() throws IOException {
        Path last = QlogFile.list(segments).get(QlogFile.list(segments).size() - 1);
        byte[] bytes = Files.readAllBytes(last);
        List<Object> expected = Read.of(last).content();

        assertEquals(
                Collections.nCopies(TRACES, PACKETS),
                Read.of(segments).byTrace().stream().map(List::size).toList());
        assertEquals(
                expected,
                Read.of(Files.write(out.resolve("shipped.bin"), bytes)).content());
        assertEquals(
                expected,
                Read.of(Files.write(out.resolve("shipped.qseg.gz"), Samples.gzip(bytes)))
                        .content());
        assertEquals(expected, Read.of(bytes).content());
        assertEquals(
                qlog("cat", last).ok().out(), Run.piped(bytes, "cat", "-").ok().out());
        assertThrows(QlogFormatException.class, () -> Read.of(files));
    }

    @ParameterizedTest
    @CsvSource({"0.3, V0_3, .sqlog.gz", "draft-10, DRAFT_10, .qlog.br", "draft-13, DRAFT_13, .sqlog.zst"})
    void splitGivesOneConnectionAsTheWriterDoesInAnySchema(String name, Schema schema, String extension)
            throws Exception {
        Path direct = Vocabulary.write(
                Vocabulary.writer()
                        .schema(schema)
                        .format(FileExtension.of(extension).format()),
                out.resolve("direct"),
                5,
                true);
        Vocabulary.write(onDemand(), out.resolve("segments"), 5, true);
        Path one = out.resolve("one" + extension);

        Run run = qlog("split", out.resolve("segments"), "--group", "01020304", "--schema", name, "-o", one)
                .ok();

        assertEquals(one + "\n", run.out());
        assertEquals(QlogFile.read(direct).events(), QlogFile.read(one).events());
        assertEquals(
                QlogFile.read(direct).trace().get("common_fields"),
                QlogFile.read(one).trace().get("common_fields"));
    }

    @Test
    void splitFindsAGroupInFilesTooAndSaysWhenThereIsNone() {
        for (Path input : List.of(segments, files)) {
            Path into = out.resolve(input.getFileName());
            qlog("split", input, "-g", "0A", "-o", into, "--extension", ".sqlog.gz")
                    .ok();
            assertEquals(QlogFile.read(files.resolve("0a_server.sqlog")), QlogFile.only(into));

            Run missing = qlog("split", input, "-g", "ff", "-o", out.resolve("none.sqlog"));
            assertEquals(1, missing.status());
            assertTrue(missing.err().contains("no connection with the group_id ff"), missing.err());
        }
        assertFalse(Files.exists(out.resolve("none.sqlog")));
        assertEquals(
                2,
                qlog("split", segments, "-g", "0a", "-o", out.resolve("a.qlog"), "--extension", ".sqlog")
                        .status());
    }

    @Test
    void aKeptConnectionComesOnceAndBothEndsOfOneNeedADirectory() {
        Path directory = out.resolve("qlogs");
        try (Qlog qlog = onDemand().directory(directory).threads(1).start();
                Trace client = qlog.openTrace(new byte[] {2}, VantagePoint.CLIENT);
                Trace server = qlog.openTrace(new byte[] {2}, VantagePoint.SERVER);
                Trace kept = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER)) {
            List.of(client, server, kept).forEach(trace -> log(trace, 0));
            kept.keep();
            log(kept, 1);
        }

        assertEquals(
                "",
                qlog("split", directory, "-g", "01", "-o", out.resolve("kept"))
                        .ok()
                        .err());
        assertEquals(2, QlogFile.only(out.resolve("kept")).named("packet_sent").size());
        assertTrue(qlog("split", directory, "-g", "02", "-o", out.resolve("one.sqlog"))
                .ok()
                .err()
                .contains("1 more"));
        assertEquals(
                2,
                qlog("split", directory, "-g", "02", "-o", out.resolve("both"))
                        .ok()
                        .out()
                        .lines()
                        .count());
    }

    @Test
    void aConnectionWhoseBeginningIsGoneIsValidAndSaysSo() throws IOException {
        Path later = copyOf(
                QlogFile.list(segments).subList(2, QlogFile.list(segments).size()));
        Path one = out.resolve("one.sqlog");

        qlog("split", later, "-g", "0a", "-o", one).ok();

        QlogFile file = QlogFile.read(one);
        QlogFile whole = QlogFile.read(files.resolve("0a_server.sqlog"));
        int earlier = file.events().get(0).get("earlier_events").getAsInt();
        assertEquals(whole.trace(), file.trace());
        assertEquals(
                whole.events().subList(earlier, PACKETS),
                file.events().subList(1, file.events().size()));
        qlog("validate", one, later).ok();
        keepForChecker(one, "--allow-custom");
    }

    @Test
    void damagedCutAndForeignSegmentsAreNamedWithTheirPlaces() throws IOException {
        List<Path> copies = QlogFile.list(copyOf(QlogFile.list(segments)));
        byte[] bytes = Files.readAllBytes(copies.get(1));
        bytes[bytes.length / 2] ^= 1;
        Files.write(copies.get(1), bytes);
        Files.write(
                copies.get(2), Arrays.copyOf(Files.readAllBytes(copies.get(2)), (int) Files.size(copies.get(2)) / 2));
        Path foreign = Files.writeString(copies.get(0).resolveSibling("foreign.qseg"), "QLJ\7 of a later release");

        Run stats = qlog("stats", "--json", foreign.getParent()).ok();

        assertEquals(TRACES, stats.rows().size());
        stats.rows()
                .forEach(row -> assertEquals(
                        PACKETS,
                        row.get("packets_sent").getAsInt()
                                + row.get("dropped_events").getAsInt()));
        assertLinesMatch(
                List.of(
                        ".*foreign.qseg: byte 0: has journal format 7, which needs a later release.*",
                        ".*" + copies.get(1).getFileName() + ": byte \\d+: is damaged.*",
                        ".*" + copies.get(2).getFileName() + ": byte \\d+: is cut off.*"),
                stats.err().lines().toList());
        Run validate = qlog("validate", foreign.getParent());
        assertEquals(1, validate.status());
        assertTrue(validate.out().contains("errors: 3"), validate.out());
        assertEquals(
                foreign + ": has journal format 7, which needs a later release of qlog4j",
                assertThrows(QlogFormatException.class, () -> Read.of(foreign)).getMessage());
    }

    @Test
    void aDirectoryIsReadAndFollowedWhileTheAgentWrites() throws Exception {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Thread cat = new Thread(() -> Main.run(
                InputStream.nullInputStream(),
                printed,
                new PrintStream(OutputStream.nullOutputStream()),
                false,
                Run.words("cat", "-f", out, "-g", "01")));
        try (Qlog qlog = onDemand()
                        .directory(out)
                        .segmentAge(Duration.ofMillis(150))
                        .flushInterval(Duration.ofMillis(10))
                        .start();
                Trace trace = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER);
                Trace other = qlog.openTrace(new byte[] {2}, VantagePoint.SERVER)) {
            cat.start();
            for (int logged = 1; logged <= 5; logged++) {
                log(other, logged - 1);
                log(trace, logged - 1);
                assertTrue(qlog.flush(Duration.ofMinutes(1)));
                Run now = qlog("cat", out, "-g", "01");
                assertEquals(List.of(logged, ""), List.of(now.events().size(), now.err()));

                Await.until(
                        "the follower has it",
                        () -> printed.toString(StandardCharsets.UTF_8).equals(now.out()));
            }
        } finally {
            cat.interrupt();
            cat.join();
        }
    }

    @Test
    void theWellKnownPathGivesAConnectionInAnyFormatAndCodec() throws IOException {
        WellKnownQlog traces = WellKnownQlog.in(segments);
        QlogFile expected = QlogFile.read(files.resolve("0a_server.sqlog"));
        for (String name : List.of("0a.sqlog", "0A_server.qlog", "0a.sqlog.gz", "0a.qlog.br", "0a.sqlog.zst")) {
            WellKnownQlog.Response response =
                    traces.find(WellKnownQlog.PATH_PREFIX + name, "gzip").orElseThrow();
            try (InputStream body = response.openBody()) {
                Files.copy(body, out.resolve(name));
            }

            assertEquals(expected.events(), QlogFile.read(out.resolve(name)).events(), name);
            assertEquals(name.contains(".sqlog"), response.contentType().endsWith("json-seq"));
            assertEquals(name.matches(".*qlog"), response.contentEncoding().isEmpty());
        }
        for (String name : List.of("ff.sqlog", "0a_client.sqlog", "0a-2.sqlog", "0a-0.sqlog")) {
            assertEquals(Optional.empty(), traces.find(WellKnownQlog.PATH_PREFIX + name, null), name);
        }
    }

    @Test
    void theWellKnownPathPrefersWhatIsWholeAndGivesNothingThatCanBeGuessed() throws IOException {
        try (Qlog qlog = onDemand().directory(out).start();
                Trace kept = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER);
                Trace grouped = qlog.newTrace(VantagePoint.SERVER)
                        .odcid(new byte[] {2})
                        .groupId("cafe")
                        .open()) {
            log(grouped, 0);
            log(kept, 0);
            kept.keep();
            log(kept, 1);
        }
        Files.createSymbolicLink(
                out.resolve("link.qseg"), QlogFile.list(segments).get(0));
        WellKnownQlog traces = WellKnownQlog.in(out);

        assertEquals(
                List.of(0.0, 1.0),
                Read.of(traces.find(WellKnownQlog.PATH_PREFIX + "01.sqlog", null)
                                .orElseThrow()
                                .openBody())
                        .times());
        assertTrue(traces.find(WellKnownQlog.PATH_PREFIX + "02.sqlog", null).isPresent());
        assertEquals(Optional.empty(), traces.find(WellKnownQlog.PATH_PREFIX + "cafe.sqlog", null));
        assertEquals(Optional.empty(), traces.find(WellKnownQlog.PATH_PREFIX + "0a.sqlog", null));
    }

    @Test
    void aKeptFileGivesWayOnlyToSegmentsThatHaveMoreOfTheSameTrace() throws Exception {
        Path directory = out.resolve("qlogs");
        try (Qlog qlog = onDemand().directory(directory).segmentBytes(16 << 10).start();
                Trace trace = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER)) {
            IntStream.range(0, 40_000).forEach(number -> log(trace, number));
            trace.keep();
            IntStream.range(40_000, 40_009).forEach(number -> log(trace, number));
        }
        List<Path> own = SegmentFiles.in(directory);
        Callable<Long> split = () -> qlog("split", directory, "-g", "01", "-o", out.resolve("split"))
                .ok()
                .out()
                .lines()
                .count();

        Files.delete(own.get(0));
        assertEquals(1, split.call());
        assertTrue(served(directory).size() > 1000);
        assertTrue(
                qlog("convert", directory, out.resolve("all.qlog")).ok().err().contains("not its 1 other files"));

        Files.delete(own.get(own.size() - 1));
        assertEquals(2, split.call());

        Files.delete(directory.resolve("01_server.sqlog"));
        try (Qlog qlog = QlogWriter.builder().directory(directory).start();
                Trace other = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER)) {
            other.loglevel().info("another connection").log();
        }
        assertEquals(2, split.call());
        assertEquals(1, served(directory).size());
    }

    private static List<QlogEvent> served(Path directory) throws IOException {
        return Read.of(WellKnownQlog.in(directory)
                        .find(WellKnownQlog.PATH_PREFIX + "01.sqlog", null)
                        .orElseThrow()
                        .openBody())
                .events();
    }

    private Path copyOf(List<Path> some) throws IOException {
        Path copy = Files.createDirectory(out.resolve("copy"));
        for (Path segment : some) {
            Files.copy(segment, copy.resolve(segment.getFileName()));
        }
        return copy;
    }

    private static List<String> rowsOf(Object... inputs) {
        Run run = qlog(Stream.concat(Stream.of("stats", "--json"), Stream.of(inputs))
                        .toArray())
                .ok();
        assertEquals("", run.err());
        List<JsonObject> rows = run.rows();
        rows.forEach(row -> List.of("file", "vantage_point").forEach(row::remove));
        return rows.stream().map(JsonObject::toString).sorted().toList();
    }

    private static QlogWriter onDemand() {
        return Vocabulary.writer().mode(Mode.ON_DEMAND);
    }

    private static Path logTraffic(QlogWriter writer, Path directory) {
        try (Qlog qlog = writer.directory(directory).threads(1).start()) {
            Random random = new Random(1);
            List<Trace> traces = IntStream.range(0, TRACES)
                    .mapToObj(id -> qlog.openTrace(new byte[] {(byte) id}, VantagePoint.SERVER))
                    .toList();
            for (int number = 0; number < PACKETS; number++) {
                for (Trace trace : traces) {
                    trace.quic()
                            .packetSent(PacketType.ONE_RTT)
                            .packetNumber(number)
                            .rawLength(random.nextInt(1500))
                            .log(1_000_000L * number + random.nextInt(1_000_000));
                }
            }
            traces.forEach(Trace::close);
        }
        return directory;
    }

    private static void log(Trace trace, int number) {
        trace.quic().packetSent(PacketType.ONE_RTT).packetNumber(number).log(1_000_000L * number);
    }
}
