package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Exchanges.id;
import static io.github.qlog4j.tools.Run.qlog;
import static io.github.qlog4j.tools.Samples.event;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class PagesInChromiumTest {
    private static final String MARKUP = "</script><!--<img src=x id=injected>/*DATA*/<!--EVENTS-->";
    private static final String IDS = "#connections td:first-child";
    private static final String EVENTS = "#event-list summary";

    private static Browser browser;

    @TempDir
    Path directory;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void check() {
        browser.setWidth(Browser.WIDE);
        browser.assertNothingWentWrong();
    }

    private void openReportOf(Path input) {
        Path page = directory.resolve("report.html");
        qlog("report", input, "-o", page).ok();
        browser.open(page);
    }

    /** The last connection is the slowest, and its path is markup. */
    private Path connections(int count) {
        Path traces = directory.resolve("traces");
        try (Qlog qlog =
                QlogWriter.builder().directory(traces).overflow(Overflow.BLOCK).start()) {
            IntStream.range(0, count)
                    .forEach(i -> Exchanges.log(qlog, i, i == count - 1 ? MARKUP : "/item/" + i, 2 * i));
        }
        return traces;
    }

    private static void assertChartsShow(double from, double to, double tolerance) throws Exception {
        Await.until("the zoom", () -> Math.abs(browser.number("charts[0].scales.x.max") - to) <= tolerance);
        for (int i = 0; i < browser.number("charts.length"); i++) {
            assertEquals(from, browser.number("charts[" + i + "].scales.x.min"), tolerance);
            assertEquals(to, browser.number("charts[" + i + "].scales.x.max"), tolerance);
        }
    }

    @Test
    void draggingZoomsTheChartsAndTheEvents() throws Exception {
        openReportOf(Download.write(directory.resolve("trace"), 4000));
        double duration = browser.number("data.connections[0].summary.duration_ms");

        for (String shown :
                List.of("4,000 packets", "5.01 MB", "http_no_error", "stream 8 sent", "acknowledged", "pacing rate")) {
            browser.awaitText("body", shown);
        }
        assertEquals(Collections.nCopies(7, true), browser.run("""
                charts.map(({ ctx }) => ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height).data
                    .some((red, i, data) => i % 4 === 0 && Math.abs(red - data[i + 2]) > 100))"""));
        browser.drag(0.25, 0.5);
        assertChartsShow(duration / 4, duration / 2, duration / 100);
        browser.awaitText("#events-status", "The first 200 events in this stretch");
        assertEquals(duration / 4, Double.parseDouble(browser.text(EVENTS).split(" ", 2)[0]), duration / 100);
        browser.click("#more-events");
        browser.awaitText("#events-status", "The first 400 events");
        browser.click("#reset");
        assertChartsShow(0, duration, 0.001);
        assertEquals(0, browser.number("performance.getEntriesByType('resource').length"));
    }

    @Test
    void aLongTraceIsUnpackedOnlyWhereSomeoneLooks() throws Exception {
        openReportOf(Download.write(directory.resolve("trace"), 30_000));
        browser.awaitText("#events-status", "The first 200 events.");
        assertTrue(browser.number("shown.chunks.length") > 8);
        assertEquals(1, browser.number("unpacked.size"));
        browser.awaitText("#sent h2", "zoom in to see every one");

        browser.type("#event-search", "PACKET_SENT \"packet_number\":24321}");
        browser.awaitText("#events-status", "1 event.");
        browser.click(EVENTS);
        browser.awaitText("#event-list pre", "      \"packet_number\": 24321\n");
        int millis = (int) Double.parseDouble(browser.text(EVENTS).split(" ", 2)[0]);
        browser.type("#from", "" + (millis - 10), Keys.TAB, "" + (millis + 10), Keys.ENTER);

        assertChartsShow(millis - 10, millis + 10, 0.001);
        Await.until(
                "every packet",
                () -> Boolean.TRUE.equals(
                        browser.run(
                                "[24320, 24321, 24322].every((sent) => charts[0].data[charts[0].kinds.indexOf('sent') + 1].includes(sent))")));
    }

    @Test
    void textFromATraceStaysText() throws Exception {
        openReportOf(Samples.write(
                directory.resolve("in.sqlog"),
                Samples.sequence(Samples.HEADER_03, Samples.packets(1))
                        + Samples.sequence(
                                Samples.HEADER_03.replace("abcd", MARKUP).replace("server", MARKUP),
                                event(0, MARKUP, "{'big':18446744073709551615}"),
                                event(0, "connectivity:connection_started", "{'dst_ip':'" + MARKUP + "'}"),
                                event(
                                        1,
                                        "transport:packet_sent",
                                        "{'frames':[{'frame_type':'stream','stream_id':'" + MARKUP + "','length':1}]}"),
                                event(
                                        1,
                                        "http:frame_parsed",
                                        "{'stream_id':0,'frame':{'frame_type':'headers','headers':["
                                                + "{'name':':method','value':'" + MARKUP
                                                + "'},{'name':':path','value':'/" + MARKUP + "'}]}}"),
                                event(1, "recovery:metrics_updated", "{'latest_rtt':37}"),
                                event(1, "recovery:metrics_updated", "{'latest_rtt':3,'path_id':'" + MARKUP + "'}"),
                                event(2, "connectivity:connection_closed", "{'reason':'" + MARKUP + "'}"))));

        browser.tabTo("#connection");
        browser.press(Keys.ARROW_DOWN);

        for (String shown : List.of(
                "closed: " + MARKUP,
                "stream " + MARKUP + " sent",
                "latest, path " + MARKUP,
                "with " + MARKUP,
                "/" + MARKUP,
                "no response",
                "No loss is logged.",
                "up to 37 ms",
                "7 events.")) {
            browser.awaitText("body", shown);
        }
        browser.click(EVENTS);
        browser.awaitText("#event-list pre", "\"big\": 18446744073709551615");
    }

    @Test
    void theServedListIsSearchedSortedAndFilteredAndLeadsToAReport() throws Exception {
        try (Serving server = new Serving(connections(150))) {
            browser.open(server.base.resolve("/"));
            browser.awaitText("#list-status", "1 to 100 of 150 connections, the worst first.");
            assertEquals(id(149), browser.texts(IDS).get(0));
            browser.awaitText("#connections tbody tr:first-child", MARKUP);
            browser.click("#next");
            browser.awaitText("#list-status", "101 to 150 of 150");
            browser.click("th:nth-child(5) button");
            browser.click("th:nth-child(5) button");
            Await.until("the shortest first", () -> browser.texts(IDS).get(0).equals(id(0)));
            assertEquals("ascending", browser.find("th:nth-child(5)").getDomAttribute("aria-sort"));
            browser.type("#where", "los>1");
            browser.awaitText("#list-status", "there is no column 'los'");
            browser.type("#where", "duration_ms>=300");
            browser.awaitText("#list-status", "5 connections, out of 150.");
            browser.type("#search", "/item/147");
            browser.awaitText("#list-status", "1 connection, out of 150.");

            browser.click(IDS + " a");
            browser.awaitText("#explanation", "slow mainly because of the application");
            assertEquals(
                    List.of("GET\t/item/147\t200\t0 B\t1 kB\t294 ms"),
                    browser.texts("#requests tbody tr").stream()
                            .map(String::strip)
                            .toList());
            browser.click("#back");

            browser.awaitText("#list-status", "1 connection, out of 150.");
            assertEquals("/item/147", browser.find("#search").getDomProperty("value"));
        }
    }

    @Test
    void theListShowsProgressAndRowsWhileItReads() throws Exception {
        Path traces = connections(1);
        // Reading a FIFO waits for its writer, and so holds the scan where the test wants it.
        Path fifo = traces.resolve("z.sqlog.part");
        assertEquals(
                0,
                Child.of(List.of(Outside.command("mkfifo"), fifo.toString()))
                        .run()
                        .status());
        try (Serving server = new Serving(traces)) {
            browser.open(server.base.resolve("/"));

            browser.awaitText("#reading", "Reading: 1 of 2 files, 7 events");
            browser.awaitText("#list-status", "1 connection.");
            Samples.write(fifo, Samples.sequence(Samples.HEADER_03, Samples.packets(1)));
            browser.awaitText("#list-status", "2 connections");
            Await.until("the end", () -> !browser.find("#reading").isDisplayed());
        }
    }

    @Test
    void aDirectorysPageWorksFromTheKeyboardInANarrowWindow() throws Exception {
        browser.setWidth(Browser.NARROW);
        openReportOf(connections(70));
        browser.awaitText("#list-hint", "the reports of the worst 20");
        browser.assertFitsItsWidth();

        browser.tabTo("#search");
        browser.press("10.0.0.6");
        browser.awaitText("#list-status", "11 connections, out of 70");
        browser.press(Keys.TAB, "app");
        browser.awaitText("#list-status", "10 connections, out of 70");
        browser.tabTo("th:first-child button");
        browser.press(Keys.ENTER);
        browser.tabTo(IDS + " a");
        browser.press(Keys.ENTER);
        browser.awaitText("#title", id(60));
        browser.assertFitsItsWidth();
        browser.tabTo("#sentences a[href='#progress']");
        browser.press(Keys.ENTER);
        assertChartsShow(119, 130, 0.01);
        assertEquals("progress", browser.run("document.activeElement.id"));
        browser.awaitText("#events-status", "4 events in this stretch");
        browser.tabTo(EVENTS);
        browser.press(Keys.ENTER);
        browser.awaitText("#event-list pre", "\":status\"");
        browser.assertFitsItsWidth();
        browser.tabTo("#zoom-in");
        browser.press(Keys.SPACE);
        assertChartsShow(121.75, 127.25, 0.01);
        browser.tabTo("#earlier");
        browser.press(Keys.SPACE);
        assertChartsShow(119, 124.5, 0.01);
        browser.tabTo("#back");
        browser.press(Keys.ENTER);
        browser.awaitText("#list-status", "10 connections, out of 70");
    }
}
