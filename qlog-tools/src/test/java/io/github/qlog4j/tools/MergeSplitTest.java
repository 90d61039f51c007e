package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.sequence;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.StrictJson;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Redaction;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MergeSplitTest {
    @TempDir
    Path directory;

    private static List<String> names(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private static void logThreeTraces(QlogWriter writer) {
        try (Qlog qlog = writer.start();
                Trace server = qlog.newTrace(VantagePoint.SERVER)
                        .odcid(new byte[] {1})
                        .title("one")
                        .tuple("t")
                        .commonField("n", 1)
                        .open();
                Trace client = qlog.newTrace(VantagePoint.CLIENT)
                        .odcid(new byte[] {1})
                        .description("other end")
                        .open();
                Trace another =
                        qlog.newTrace(VantagePoint.SERVER).odcid(new byte[] {2}).open()) {
            for (int i = 0; i < 30; i++) {
                Trace trace = i < 10 ? server : i < 20 ? client : another;
                trace.loglevel()
                        .info("event " + i)
                        .tuple(i == 25 ? "own" : null)
                        .log(i * 1_500_000L);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"V0_3,RELATIVE", "V0_3,DELTA", "DRAFT_10,ABSOLUTE", "DRAFT_13,DELTA"})
    void splitTurnsAQlogfileIntoTheFilesOfAQlogdir(Schema schema, TimeFormat format) throws IOException {
        Path shared = directory.resolve("all.sqlog");
        Path direct = directory.resolve("direct");
        Path split = directory.resolve("split");
        logThreeTraces(Vocabulary.writer().schema(schema).timeFormat(format).file(shared));
        logThreeTraces(Vocabulary.writer().schema(schema).timeFormat(format).directory(direct));
        assertEquals(3, qlog("split", shared, "-o", split).ok().out().lines().count());
        assertEquals(List.of("01_client.sqlog", "01_server.sqlog", "02_server.sqlog"), names(split));
        for (String name : names(split)) {
            assertEquals(QlogFile.read(direct.resolve(name)), QlogFile.read(split.resolve(name)));
        }
        assertEquals(
                List.of("client", "server", "server"),
                qlog("stats", shared, "--json", "-s", "vantage_point").ok().rows().stream()
                        .map(row -> row.get("vantage_point").getAsString())
                        .toList());
    }

    @Test
    void aGroupIdNeverLeadsOutOfTheDirectoryOrOverAFile() throws IOException {
        List<String> events = Stream.of("../up", "/../up", "a/b", "a:b", "-rf", "x".repeat(300))
                .map(id -> "{'time':1,'name':'a:b','data':{},'group_id':'" + id + "'}")
                .toList();
        Path in = Samples.write(directory.resolve("in"), sequence(HEADER_03, events));
        Path out = Files.createDirectory(directory.resolve("out"));
        Path old = Samples.write(out.resolve("___up_server.qlog"), "old");
        qlog("split", in, "-o", out, "--extension", "qlog").ok();
        assertEquals(
                Stream.of("____up", "___up-2", "___up", "_rf", "a_b-2", "a_b", "x".repeat(100))
                        .map(stem -> stem + "_server.qlog")
                        .toList(),
                names(out));
        assertEquals("old", Files.readString(old));
        assertEquals(
                "a:b",
                QlogFile.read(out.resolve("a_b-2_server.qlog"))
                        .trace()
                        .getAsJsonObject("common_fields")
                        .get("group_id")
                        .getAsString());
    }

    @Test
    void groupsLargerThanTheBufferKeepTheirOrder() throws IOException {
        String padding = "x".repeat(100_000);
        List<String> events = IntStream.range(0, 200)
                .mapToObj(i ->
                        "{'time':" + i + ",'name':'a:b','data':{'p':'" + padding + "'},'group_id':'g" + i % 2 + "'}")
                .toList();
        Path out = directory.resolve("out");
        Run.piped(Samples.bytes(sequence(HEADER_03, events)), "split", "-", "-o", out)
                .ok();
        assertEquals(List.of("g0_server.sqlog", "g1_server.sqlog"), names(out));
        assertEquals(
                IntStream.range(0, 100).mapToObj(i -> 2.0 * i + 1).toList(),
                Read.of(Files.readAllBytes(out.resolve("g1_server.sqlog"))).times());
    }

    @Test
    void mergeKeepsEveryTraceAndMarksWhatIsUnreadable() throws IOException {
        Path in = Files.createDirectory(directory.resolve("in"));
        Samples.write(in.resolve("a.sqlog"), "");
        Samples.write(in.resolve("b.sqlog"), sequence(Samples.HEADER_13, Samples.event(1, "quic:packet_lost", "{}")));
        Samples.write(in.resolve("c.qlog"), Samples.contained(Samples.packets(2), List.of()));
        Path out = directory.resolve("all.qlog.zst");
        Run run = qlog("merge", in, directory.resolve("absent"), "-o", out).ok();
        assertEquals(2, run.err().lines().count(), run.err());

        JsonArray traces =
                StrictJson.parse(QlogFile.text(out)).getAsJsonObject().getAsJsonArray("traces");
        assertEquals(5, traces.size());
        assertTrue(traces.get(0)
                .getAsJsonObject()
                .get("error_description")
                .getAsString()
                .endsWith("the file is empty, or ends before its first record"));
        assertEquals(
                directory.resolve("absent").toString(),
                traces.get(4).getAsJsonObject().get("uri").getAsString());
        assertEquals(
                List.of("quic:packet_lost", "quic:packet_sent", "quic:packet_sent"),
                qlog("cat", out).events().stream()
                        .map(event -> event.get("name").getAsString())
                        .toList());
        qlog("validate", out).ok();
        assertEquals(
                3,
                qlog("split", out, "-o", directory.resolve("again"))
                        .ok()
                        .out()
                        .lines()
                        .count());
    }

    @Test
    void splitNumbersTracesWithoutAnIdAsTheWriterDoes() throws IOException {
        byte[] text = Samples.bytes(sequence("{'qlog_version':'0.3','trace':{}}", Samples.packets(1)));
        Path out = directory.resolve("out");
        Run.piped(text, "split", "-", "-o", out).ok();

        assertEquals(
                out.resolve("unnamed-2_unknown.sqlog") + "\n",
                Run.piped(text, "split", "-", "-o", out).ok().out());
        assertEquals(List.of("unnamed-1_unknown.sqlog", "unnamed-2_unknown.sqlog"), names(out));
    }

    @Test
    void strictRedactionGivesBothEndsTheWritersPseudonym() throws IOException {
        Path shared = directory.resolve("all.sqlog");
        logThreeTraces(Vocabulary.writer().file(shared));
        logThreeTraces(Vocabulary.writer()
                .redaction(Redaction.STRICT)
                .redactionKey("k")
                .directory(directory.resolve("direct")));
        System.setProperty("qlog.redact.key", " 'k' ");
        try {
            qlog("split", shared, "-o", directory.resolve("split"), "--redact", "strict")
                    .ok();
        } finally {
            System.clearProperty("qlog.redact.key");
        }

        assertEquals(names(directory.resolve("direct")), names(directory.resolve("split")));
    }

    @Test
    void strictRedactionNamesNoUnreadableFile() throws IOException {
        Path good = Samples.write(directory.resolve("good"), sequence(HEADER_03));
        Path empty = Samples.write(directory.resolve("8394c8f0_server.sqlog"), "");
        Path out = directory.resolve("all.qlog");
        qlog("merge", good, empty, "-o", out, "--redact", "strict").ok();

        assertEquals(
                Samples.json("{'error_description':'an input could not be read'}"),
                StrictJson.parse(QlogFile.text(out))
                        .getAsJsonObject()
                        .getAsJsonArray("traces")
                        .get(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'traces':[{'error_description':'x','events':[EVENT]}]}",
                "{'traces':[{'events':[EVENT],'error_description':'x'}]}",
                "{'qlog_version':'0.3','trace':{'error_description':'x'}}\nEVENT"
            })
    void aTraceWithAnErrorDescriptionKeepsItsEvents(String form) throws IOException {
        Path in = Samples.write(
                directory.resolve("in"),
                Samples.quoted(form.replace("EVENT", Samples.packets(1).get(0))));
        qlog("convert", in, directory.resolve("a.qlog")).ok();
        qlog("convert", in, directory.resolve("b.sqlog")).ok();
        qlog("merge", in, "-o", directory.resolve("c.qlog")).ok();

        for (String name : List.of("a.qlog", "b.sqlog", "c.qlog")) {
            QlogFile file = QlogFile.read(directory.resolve(name));
            assertEquals(1, file.events().size());
            assertEquals("x", file.trace().get("custom/error_description").getAsString());
        }
    }
}
