package io.github.qlog4j.kafka.rebuild;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.Zstd;
import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.codec.CodecStreams;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.kafka.Tape;
import io.github.qlog4j.kafka.Traffic;
import io.github.qlog4j.kafka.topic.PieceLabel;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.Reports;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import io.github.qlog4j.writer.report.Counters;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RebuildTest implements CheckedOutside {
    private static final Duration LONG = Duration.ofMinutes(1);
    private static final String HEADER = "\u001e{\"qlog_version\":\"0.3\",\"trace\":{}}\n";

    @RegisterExtension
    final Reports reports = new Reports();

    @TempDir
    Path temp;

    private int directories;

    @ParameterizedTest
    @EnumSource
    void filesAreThoseOfTheAgent(Codec codec) throws Exception {
        Tape tape = new Tape();
        Path local = temp.resolve("local");
        try (Qlog qlog = agent(tape).directory(local).compression(codec).start()) {
            Trace namedLate = qlog.openTrace(null, VantagePoint.CLIENT);
            Trace unnamed = qlog.openTrace(null, VantagePoint.SERVER);
            for (int round = 0; round < 3; round++) {
                Traffic.packets(namedLate, round * 10, 10);
                Traffic.packets(unnamed, round * 10, 10);
                try (Trace sameOdcid = Traffic.open(qlog, 1)) {
                    Traffic.packets(sameOdcid, round, 5);
                }
                assertTrue(qlog.flush(LONG));
            }
            namedLate.setOdcid(new byte[] {7});
        }

        Path rebuilt = rebuild(tape.entries);

        assertEquals(5, Traffic.countFiles(local));
        assertEquals(Traffic.texts(local), Traffic.texts(rebuilt));
        Path one = rebuilt.resolve("07_client.sqlog" + codec.suffix());
        if (codec != Codec.BROTLI) {
            assertArrayEquals(Files.readAllBytes(local.resolve(one.getFileName())), Files.readAllBytes(one));
        }
        assertTrue(PosixFilePermissions.toString(Files.getPosixFilePermissions(one))
                .endsWith("---"));
        assertEquals("", reports.toString());
    }

    @Test
    void whicheverPiecesAreMissingTheFileIsValidAndSaysSo() throws Exception {
        Path all = Files.createDirectory(temp.resolve("all"));
        List<Path> gaps = new ArrayList<>();
        int variant = 0;
        for (Format format : Format.values()) {
            for (Codec codec : Codec.values()) {
                Tape tape = fourPieces(
                        format,
                        codec,
                        List.of(Schema.values()).get(variant % 3),
                        List.of(TimeFormat.values()).get(variant++ / 3));
                for (int present = 1; present < 16; present++) {
                    int mask = present;
                    List<Integer> kept = IntStream.range(0, 4)
                            .filter(piece -> (mask >> piece & 1) == 1)
                            .boxed()
                            .toList();
                    Path file = QlogFile.list(
                                    rebuild(kept.stream().map(tape.entries::get).toList()))
                            .get(0);
                    assertHolds(kept, QlogFile.read(file));
                    gaps.add(file);
                }
            }
        }
        for (int i = 0; i < gaps.size(); i++) {
            Files.copy(gaps.get(i), all.resolve(i + "" + gaps.get(i).getFileName()));
        }
        assertTrue(reports.mention("Pieces are missing from a trace"));
        keepForChecker(all);
    }

    @Test
    void aGapAfterAHeaderAloneKeepsTheCommasRight() throws Exception {
        String header = "{\"qlog_version\":\"0.3\",\"traces\":[{\"events\":[\n";
        String rest = "{\"time\":5.5,\"name\":\"a:b\",\"data\":{}}\n]}]}\n";
        List<Tape.Entry> entries = new ArrayList<>(piece("ab_server.qlog", 0, false, Codec.NONE, ascii(header)));
        entries.addAll(piece("ab_server.qlog", 2, true, Codec.NONE, ascii(rest)));

        QlogFile file = QlogFile.only(rebuild(entries));

        assertEquals(
                List.of("generic:warning 5.5", "a:b 5.5"),
                file.events().stream()
                        .map(event -> event.get("name").getAsString() + " " + event.get("time"))
                        .toList());
    }

    @Test
    void recordsThatAreOnTheTopicTwiceCountOnce() throws Exception {
        List<Tape.Entry> once = fourPieces(Format.JSON, Codec.GZIP, Schema.V0_3, TimeFormat.RELATIVE).entries;

        Path repeated = rebuild(
                Stream.of(0, 0, 1, 2, 1, 2, 3, 3, 2, 0, 1).map(once::get).toList());

        assertEquals(Traffic.texts(rebuild(once)), Traffic.texts(repeated));
    }

    @Test
    void aPieceOfSeveralRecordsIsWholeOrMissing() throws Exception {
        String large = event(1).repeat(40_000);
        List<Tape.Entry> entries = new ArrayList<>(piece("ab_server.sqlog", 0, false, Codec.NONE, ascii(HEADER)));
        entries.addAll(piece("ab_server.sqlog", 1, false, Codec.NONE, ascii(large)));
        entries.addAll(piece("ab_server.sqlog", 2, true, Codec.NONE, ascii(event(2))));

        assertEquals(5, entries.size());
        assertEquals(Map.of("ab_server.sqlog", HEADER + large + event(2)), Traffic.texts(rebuild(entries)));
        for (int missing = 1; missing <= 3; missing++) {
            List<Tape.Entry> rest = new ArrayList<>(entries);
            rest.remove(missing);
            QlogFile file = QlogFile.only(rebuild(rest));
            assertEquals(2, file.events().size());
            assertEquals(1, file.sum("dropped_events"));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GZIP", "BROTLI", "ZSTD"})
    void aBombOrACutPieceCountsAsMissing(Codec codec) throws Exception {
        String name = "ab_server.sqlog" + codec.suffix();
        byte[] lineFeeds = new byte[33 << 20];
        Arrays.fill(lineFeeds, (byte) '\n');
        byte[] good = pack(codec, ascii(event(1).repeat(50)));
        List<Tape.Entry> entries = new ArrayList<>(piece(name, 0, false, codec, pack(codec, ascii(HEADER))));
        entries.addAll(piece(name, 1, false, codec, pack(codec, lineFeeds)));
        entries.addAll(piece(name, 2, false, codec, Arrays.copyOf(good, good.length - 3)));
        entries.addAll(piece(name, 3, false, codec, new byte[0]));
        entries.addAll(piece(name, 4, false, codec, pack(codec, ascii("{\"half\":"))));
        entries.addAll(piece("ab_server.qlog", 5, false, codec, good));
        entries.addAll(piece(name, 6, true, codec, good));

        QlogFile file = QlogFile.only(rebuild(entries));

        assertEquals(5, file.sum("dropped_events"));
        assertEquals(51, file.events().size());
        assertTrue(reports.mention("unpacks to more than 32 MiB"), reports::toString);
        assertTrue(reports.mention("does not unpack (partition 0, offset "), reports::toString);
    }

    @Test
    void damagedRecordsNeverStopTheCollectorOrSpoilAnotherTrace() throws Exception {
        Random random = new Random(7);
        List<Tape.Entry> entries = new ArrayList<>();
        for (Codec codec : Codec.values()) {
            List<Tape.Entry> good = fourPieces(Format.JSON, codec, Schema.DRAFT_13, TimeFormat.DELTA).entries;
            for (int trace = 0; trace < 150; trace++) {
                byte[] key = new byte[16];
                random.nextBytes(key);
                for (Tape.Entry entry : good) {
                    byte[] value = entry.value().clone();
                    int reach = random.nextBoolean() ? 40 : value.length;
                    value[random.nextInt(reach)] = (byte) random.nextInt();
                    entries.add(new Tape.Entry(key, value));
                }
            }
        }
        entries.addAll(piece("ff_server.sqlog", 0, true, Codec.NONE, ascii(HEADER + event(1))));

        Path rebuilt = rebuild(entries);

        assertEquals(HEADER + event(1), QlogFile.text(rebuilt.resolve("ff_server.sqlog")));
        assertTrue(reports.mention("A record is skipped"));
    }

    @Test
    void tooManyOpenTracesAreSplitAndNoneIsLost() throws Exception {
        Path into = Files.createDirectory(temp.resolve("into"));
        Workspace workspace = workspaceIn(into);
        try (PieceCodecs codecs = new PieceCodecs()) {
            RebuiltTraces traces =
                    new RebuiltTraces(RebuildProgress.startingAt(0), 1000, workspace, codecs, reporter());
            for (int trace = 0; trace < 100; trace++) {
                PieceLabel first = new PieceLabel("ab_server.sqlog", 0, false, Codec.NONE, 0, 1);
                ByteBuffer json = ByteBuffer.wrap(ascii(HEADER + event(trace)));
                traces.accept(
                        Tape.entries(trace, first, ByteBuffer.allocate(0), json)
                                .get(0)
                                .at(trace, 1),
                        1);
                traces.limitTo(9);
                assertTrue(trace + 1 - traces.progress().replayFrom() <= 9);
            }
        }
        assertEquals(100, workspace.publish(1, into));
    }

    /** Pieces 0 to 2 hold ten packets each, and piece 3 only ends the trace. */
    private Tape fourPieces(Format format, Codec codec, Schema schema, TimeFormat time) {
        Tape tape = new Tape();
        try (Qlog qlog = agent(tape)
                        .format(format)
                        .compression(codec)
                        .schema(schema)
                        .timeFormat(time)
                        .start();
                Trace trace = Traffic.open(qlog, 1)) {
            for (int piece = 0; piece < 3; piece++) {
                Traffic.packets(trace, piece * 10, 10);
                assertTrue(qlog.flush(LONG));
            }
        }
        assertEquals(4, tape.entries.size());
        return tape;
    }

    private static void assertHolds(List<Integer> pieces, QlogFile file) {
        List<String> expected = new ArrayList<>();
        int next = 0;
        for (int piece : pieces) {
            if (piece > next) {
                expected.add(
                        next == 0
                                ? "qlog4j began this file at piece " + piece + " of its trace; the " + piece * 10
                                : "qlog4j dropped " + (piece - next) * 10 + " events here");
            }
            IntStream.range(piece * 10, Math.min(30, piece * 10 + 10)).forEach(n -> expected.add(n + ";"));
            next = piece + 1;
        }
        if (next < 4) {
            expected.add("qlog4j ended this file after piece " + (next - 1));
        }
        List<String> found = file.events().stream().map(RebuildTest::gist).collect(Collectors.toList());
        assertEquals(expected.size(), found.size(), found::toString);
        for (int i = 0; i < found.size(); i++) {
            assertTrue(found.get(i).startsWith(expected.get(i)), expected.get(i) + " in " + found);
        }
        assertFalse(file.trace().getAsJsonObject("common_fields").isEmpty());
    }

    private static String gist(JsonObject event) {
        JsonObject data = event.getAsJsonObject("data");
        return data.has("message")
                ? data.get("message").getAsString()
                : data.getAsJsonObject("header").get("packet_number") + ";";
    }

    /** Reads the records, and then lets so much time pass that every file ends. */
    private Path rebuild(List<Tape.Entry> entries) throws IOException {
        Path into = Files.createDirectory(temp.resolve("rebuilt-" + directories++));
        Workspace workspace = workspaceIn(into);
        try (PieceCodecs codecs = new PieceCodecs()) {
            RebuiltTraces traces =
                    new RebuiltTraces(RebuildProgress.startingAt(0), 1000, workspace, codecs, reporter());
            for (int offset = 0; offset < entries.size(); offset++) {
                traces.accept(entries.get(offset).at(offset, 1), 1);
            }
            traces.passTime(1001);
            traces.passTime(2001);
        }
        workspace.publish(1, into);
        assertEquals(List.of(workspace.root().resolve("ready")), Workspace.list(workspace.root()));
        return into;
    }

    private static Workspace workspaceIn(Path directory) throws IOException {
        Workspace workspace = new Workspace(directory.resolve(".work"));
        workspace.create();
        return workspace;
    }

    private static Reporter reporter() {
        return new Reporter(new Counters());
    }

    private static QlogWriter agent(Tape tape) {
        return QlogWriter.builder().sink(tape).memoryBytes(1 << 20).flushInterval(LONG);
    }

    private static List<Tape.Entry> piece(String name, int index, boolean last, Codec codec, byte[] bytes) {
        return Tape.entries(
                1, new PieceLabel(name, index, last, codec, index, 1), ByteBuffer.allocate(0), ByteBuffer.wrap(bytes));
    }

    /** Not as an agent packs: a gzip member is an ordinary one, which cannot be joined as it is. */
    private static byte[] pack(Codec codec, byte[] plain) throws IOException {
        if (codec == Codec.ZSTD) {
            return Zstd.compress(plain, 1);
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = CodecStreams.packing(Compression.of(codec), packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    private static String event(int time) {
        return "\u001e{\"time\":" + time + ",\"name\":\"a:b\",\"data\":{}}\n";
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
