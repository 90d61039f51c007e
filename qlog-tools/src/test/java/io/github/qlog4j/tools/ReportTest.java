package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.event;
import static io.github.qlog4j.tools.Samples.sequence;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.qlog4j.testing.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path directory;

    @Test
    void aLongSeriesIsThinnedAndKeepsItsPeaks() throws IOException {
        List<String> events = IntStream.range(0, 100_000)
                .mapToObj(i -> event(
                        i,
                        "recovery:metrics_updated",
                        "{'congestion_window':" + (i == 777 ? 1 : i == 88_888 ? 9000 : 100 + i % 7) + "}"))
                .toList();
        JsonObject connection = data(report(sequence(HEADER_03, events)))
                .getAsJsonArray("connections")
                .get(0)
                .getAsJsonObject();
        JsonArray series = connection.getAsJsonObject("metrics").getAsJsonArray("congestion_window");
        List<Integer> times = series.get(0).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsInt)
                .toList();
        JsonArray values = series.get(1).getAsJsonArray();
        assertTrue(times.size() <= 32_768 && connection.get("thinned").getAsBoolean());
        assertEquals(times.stream().sorted().toList(), times);
        assertEquals(1, values.get(times.indexOf(777)).getAsInt());
        assertEquals(9000, values.get(times.indexOf(88_888)).getAsInt());
    }

    @Test
    void saysWhenConnectionsOfAPipeAreLeftOutAndCanPickOne() throws IOException {
        String text = sequence(
                HEADER_03,
                IntStream.range(0, 25)
                        .mapToObj(i -> "{'time':1,'name':'a:b','data':{},'group_id':'g" + i + "'}")
                        .toList());
        Path page = directory.resolve("report.html");
        Run.piped(Samples.bytes(text), "report", "-", "-o", page).ok();
        assertEquals(20, data(page).getAsJsonArray("connections").size());
        assertTrue(data(page).get("notes").toString().contains("first 20"));
        assertTrue(Files.readString(page).contains("The MIT License"));
        Path input = Samples.write(directory.resolve("in.sqlog"), text);
        qlog("report", input, "-o", page, "--group", "g24").ok();
        assertEquals(1, data(page).getAsJsonArray("connections").size());
        assertEquals(
                1,
                qlog("report", input, "-o", directory.resolve("none.html"), "--group", "g25")
                        .status());
        assertFalse(Files.exists(directory.resolve("none.html")));
    }

    private Path report(String text) throws IOException {
        Path page = directory.resolve("report.html");
        qlog("report", Samples.write(directory.resolve("in.sqlog"), text), "-o", page)
                .ok();
        return page;
    }

    static JsonObject data(Path page) throws IOException {
        String after = Files.readString(page).split("type=\"application/json\">", 2)[1];
        return StrictJson.parse(after.substring(0, after.indexOf("</script>"))).getAsJsonObject();
    }
}
