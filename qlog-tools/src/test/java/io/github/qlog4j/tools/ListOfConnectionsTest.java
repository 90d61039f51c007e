package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Exchanges.id;
import static io.github.qlog4j.tools.Run.qlog;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code serve} and {@code report} find in a directory, without a browser. */
class ListOfConnectionsTest {
    @TempDir
    Path directory;

    private QlogWriter writer(Mode mode) {
        return QlogWriter.builder().directory(directory).mode(mode).overflow(Overflow.BLOCK);
    }

    private static List<String> column(JsonObject answer, String name) {
        return answer.getAsJsonArray("rows").asList().stream()
                .map(row -> row.getAsJsonObject().get(name).getAsString())
                .toList();
    }

    @Test
    void tenThousandConnectionsInSegmentsAreSortedAndSearched() throws Exception {
        try (Qlog qlog = writer(Mode.ON_DEMAND).start()) {
            for (int i = 0; i < 10_000; i++) {
                Exchanges.log(qlog, i, "/item/" + i, i % 2500 == 7 ? 200 + i / 10 : 5);
            }
        }
        try (Serving server = new Serving(directory)) {
            JsonObject all = server.list("");

            assertEquals(Samples.json("{'application':4,'none':9996}"), all.get("causes"));
            assertEquals(100, column(all, "connection").size());
            assertEquals(
                    List.of(id(7507), id(5007), id(2507), id(7)),
                    column(all, "connection").subList(0, 4));
            assertEquals(List.of(id(9999)), column(server.list("search=/ITEM/9999"), "connection"));
            assertEquals(List.of("/item/257"), column(server.list("search=10.0.1.1:"), "path"));
            assertEquals(List.of("10.0.0.9:4433"), column(server.list("search=" + id(9)), "peer"));
            assertEquals(
                    List.of(id(2507), id(5007)),
                    column(server.list("where=cause_ms%3E400,cause_ms%3C800&sort=cause_ms&reverse"), "connection"));
            assertEquals(List.of(id(9999)), column(server.list("sort=connection&offset=9999"), "connection"));
            String report = server.ask("GET", "/" + column(all, "link").get(0));
            assertTrue(report.contains("Requests waited 950 ms") && report.contains("/item/7507"));
        }
    }

    @Test
    void anOpenConnectionIsListedFromTheJournalAndItsReportOutlivesIt() throws Exception {
        Qlog qlog = writer(Mode.ALL).compression(Codec.ZSTD).start();
        try (Serving server = new Serving(directory)) {
            assertEquals(0, server.list("").get("total").getAsInt());
            List<Trace> open = IntStream.range(0, 300)
                    .mapToObj(i -> Exchanges.begin(qlog, i, "/open/" + i, 300))
                    .toList();
            Await.until(
                    "the journal",
                    () -> server.list("refresh&cause=application&where=events=7")
                                    .get("matches")
                                    .getAsInt()
                            == 300);
            String link = "/" + column(server.list("search=/open/299"), "link").get(0);
            assertTrue(server.ask("GET", link).contains("Requests waited 300 ms"));

            open.forEach(Trace::close);
            qlog.close();

            assertTrue(server.ask("GET", link).contains("Requests waited 300 ms"));
            assertEquals(300, server.list("refresh").get("total").getAsInt());
            link = "/" + column(server.list("search=/open/299"), "link").get(0);
            Files.delete(directory.resolve(id(299) + "_server.sqlog.zst"));
            assertEquals(404, server.status("GET", link));
            assertEquals(299, server.list("refresh").get("total").getAsInt());
        } finally {
            qlog.close();
        }
    }

    @Test
    void whatCannotBeReadOrAskedIsSaid() throws Exception {
        Files.writeString(directory.resolve("bad.sqlog"), "no qlog");
        Files.writeString(directory.resolve("notes.txt"), "no qlog");
        try (Serving server = new Serving(directory)) {
            JsonArray problems = server.list("").getAsJsonArray("problems");

            assertEquals(1, problems.size());
            assertTrue(problems.toString().contains("bad.sqlog: not a qlog file"), problems::toString);
            assertTrue(server.ask("GET", "/page/connections?where=los%3E1")
                    .matches("(?s).{9}400.*there is no column 'los'.*"));
            assertEquals(404, server.status("GET", "/page/report?key=../bad.sqlog"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"files", "segments", "one file"})
    void aReportOfManyHasTheWorstAndCanPickAnother(String form, @TempDir Path pages) throws IOException {
        Path input = form.equals("one file") ? directory.resolve("all.sqlog") : directory;
        QlogWriter writer = form.equals("one file")
                ? QlogWriter.builder().file(input).overflow(Overflow.BLOCK)
                : writer(form.equals("files") ? Mode.ALL : Mode.ON_DEMAND);
        try (Qlog qlog = writer.start()) {
            IntStream.range(0, 30).forEach(i -> Exchanges.log(qlog, i, "/", 10 * i));
        }
        Path page = pages.resolve("report.html");

        qlog("report", input, "-o", page).ok();

        JsonObject list = ReportTest.data(page).getAsJsonObject("list");
        assertEquals(IntStream.range(0, 30).mapToObj(i -> id(29 - i)).toList(), column(list, "connection"));
        JsonArray reports = ReportTest.data(page).getAsJsonArray("connections");
        assertEquals(20, reports.size());
        for (JsonElement row : list.getAsJsonArray("rows").asList().subList(0, 20)) {
            int index = Integer.parseInt(
                    row.getAsJsonObject().get("link").getAsString().substring("#report-".length()));
            assertEquals(
                    row.getAsJsonObject().get("connection"),
                    reports.get(index)
                            .getAsJsonObject()
                            .getAsJsonObject("summary")
                            .get("connection"));
        }
        assertFalse(Files.readString(page).contains(directory.getParent() + File.separator), "the page tells no path");

        qlog("report", input, "-o", page, "--group", id(3)).ok();

        assertFalse(ReportTest.data(page).has("list"));
        assertTrue(ReportTest.data(page).get("connections").toString().contains("Requests waited 30 ms"));
    }
}
