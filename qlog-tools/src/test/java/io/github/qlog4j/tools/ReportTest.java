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
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.StrictJson;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String MARKUP = "</script><!--<img src=x id=injected>/*DATA*/";

    /** Uses the page as a person would, and leaves what it saw in an attribute. */
    private static final String VISIT = """
            <script>
            (async () => {
              const pause = () => new Promise((done) => setTimeout(done, 50));
              const ranges = () => charts.map((chart) => [chart.scales.x.min, chart.scales.x.max]);
              const inked = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data
                  .some((red, i, data) => i % 4 === 0 && Math.abs(red - data[i + 2]) > 100);
              await pause();
              const seen = { whole: ranges(), inked: [...document.querySelectorAll("canvas")].map(inked) };
              const over = charts[0].over, box = over.getBoundingClientRect();
              for (const [type, share] of [["mouseenter", 0.25], ["mousedown", 0.25], ["mousemove", 0.5], ["mouseup", 0.5]]) {
                over.dispatchEvent(new MouseEvent(type,
                    { bubbles: true, clientX: box.left + share * box.width, clientY: box.top + 20, movementX: 1 }));
              }
              await pause();
              seen.zoomed = ranges();
              document.getElementById("reset").click();
              await pause();
              seen.reset = ranges();
              seen.first = document.body.innerText;
              const select = document.getElementById("connection");
              select.selectedIndex = 1;
              select.dispatchEvent(new Event("change"));
              seen.second = document.body.innerText;
              seen.injected = document.querySelectorAll("#injected, img").length;
              seen.fetched = performance.getEntriesByType("resource").length;
              document.body.dataset.seen = encodeURIComponent(JSON.stringify(seen));
            })();
            </script>""";

    @TempDir
    Path directory;

    @Test
    void drawsZoomsAndKeepsTextAsTextInChromium() throws IOException {
        String chromium = Outside.command("chromium");
        String text = Files.readString(Download.write(directory.resolve("trace"), 4000))
                + sequence(
                        HEADER_03.replace("abcd", MARKUP),
                        event(0, MARKUP, "{}"),
                        event(
                                1,
                                "transport:packet_sent",
                                "{'frames':[{'frame_type':'stream','stream_id':'" + MARKUP + "','length':1}]}"),
                        event(1, "recovery:metrics_updated", "{'latest_rtt':37}"),
                        event(2, "connectivity:connection_closed", "{'reason':'" + MARKUP + "'}"));
        Path page = report(text);
        Files.writeString(page, Files.readString(page).replace("</body>", VISIT + "</body>"));

        JsonObject seen = visit(chromium, page);
        assertEquals(Samples.json("[true,true,true,true]"), seen.get("inked"));
        double duration =
                seen.getAsJsonArray("whole").get(0).getAsJsonArray().get(1).getAsDouble();
        for (JsonElement range : seen.getAsJsonArray("zoomed")) {
            assertEquals(0.25, range.getAsJsonArray().get(0).getAsDouble() / duration, 0.01);
            assertEquals(0.5, range.getAsJsonArray().get(1).getAsDouble() / duration, 0.01);
        }
        assertEquals(seen.get("whole"), seen.get("reset"));
        for (String shown : List.of("4,000 packets", "5.01 MB", "http_no_error", "stream 8 sent")) {
            assertTrue(seen.get("first").getAsString().contains(shown), shown + " in " + seen.get("first"));
        }
        for (String shown :
                List.of("closed: " + MARKUP, "stream " + MARKUP + " sent", "No loss is logged.", "up to 37 ms")) {
            assertTrue(seen.get("second").getAsString().contains(shown), shown + " in " + seen.get("second"));
        }
        assertEquals(0, seen.get("injected").getAsInt());
        assertEquals(0, seen.get("fetched").getAsInt());
    }

    private JsonObject visit(String chromium, Path page) {
        List<String> words = new ArrayList<>(List.of(
                chromium,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + directory.resolve("profile"),
                "--window-size=1280,900",
                "--virtual-time-budget=5000",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            words.add(1, "--no-sandbox");
        }
        String output = Child.of(words)
                .through("sh", "-c", "exec \"$@\" 2>/dev/null", "sh")
                .run()
                .output();
        Matcher seen = Pattern.compile("<body data-seen=\"([^\"]*)\"").matcher(output);
        assertTrue(seen.find(), "the page's scripts did not run to their end");
        return StrictJson.parse(URLDecoder.decode(seen.group(1), StandardCharsets.UTF_8))
                .getAsJsonObject();
    }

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
    void saysWhenConnectionsAreLeftOutAndCanPickOne() throws IOException {
        String text = sequence(
                HEADER_03,
                IntStream.range(0, 25)
                        .mapToObj(i -> "{'time':1,'name':'a:b','data':{},'group_id':'g" + i + "'}")
                        .toList());
        Path page = report(text);
        assertEquals(20, data(page).getAsJsonArray("connections").size());
        assertTrue(data(page).get("notes").toString().contains("first 20"));
        assertTrue(Files.readString(page).contains("The MIT License"));
        Path input = directory.resolve("in.sqlog");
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

    private static JsonObject data(Path page) throws IOException {
        String after = Files.readString(page).split("type=\"application/json\">", 2)[1];
        return StrictJson.parse(after.substring(0, after.indexOf("</script>"))).getAsJsonObject();
    }
}
