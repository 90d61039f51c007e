package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Run.qlog;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Times the pages with many connections and with many events. Its name keeps it out of the usual tests; see
 * docs/viewing.md.
 */
class PagesBenchmark {
    private static final int CONNECTIONS = 100_000;
    private static final int MORE_PACKETS = 53;

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"ALL", "ON_DEMAND"})
    void theListOfManyConnections(Mode mode) throws Exception {
        try (Qlog qlog = QlogWriter.builder()
                .directory(directory)
                .mode(mode)
                .compression(Codec.ZSTD)
                .overflow(Overflow.BLOCK)
                .start()) {
            for (int i = 0; i < CONNECTIONS; i++) {
                try (Trace trace = Exchanges.begin(qlog, i, "/item/" + i, i % 300)) {
                    for (int number = 1; number <= MORE_PACKETS; number++) {
                        trace.quic()
                                .packetSent(PacketType.ONE_RTT)
                                .packetNumber(number)
                                .rawLength(1200)
                                .streamFrame(3, 1150L * number, 1150, false)
                                .log();
                    }
                }
            }
        }
        long before = heapInUse();
        try (Serving server = new Serving(directory);
                Browser browser = new Browser()) {
            browser.open(server.base.resolve("/"));
            time(mode + ": first rows", () -> browser.awaitText("#connections td", "1000"));
            time("all rows, after that", () -> {
                while (browser.find("#reading").isDisplayed()) {
                    Thread.sleep(200);
                }
            });
            assertEquals(
                    CONNECTIONS, server.rows("where=events=60").get("matches").getAsInt());
            System.out.printf(Locale.ROOT, "heap: %d MB%n", (heapInUse() - before) / 1_000_000);
            time("sorting", () -> server.rows("sort=duration_ms"));
            time("searching", () -> server.rows("search=/item/99999"));
            String link = server.rows("search=/item/99999")
                    .getAsJsonArray("rows")
                    .get(0)
                    .getAsJsonObject()
                    .get("link")
                    .getAsString();
            time("a report", () -> assertEquals(200, server.status("GET", "/" + link)));
            time("reading again", () -> server.list("refresh"));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {500, 500_000})
    void theReportOfOneConnection(int packets) throws Exception {
        Path page = directory.resolve("report.html");
        Path trace = Download.write(directory.resolve("trace"), packets);
        time(
                2 * packets + " events: writing",
                () -> qlog("report", trace, "-o", page).ok());
        System.out.printf(Locale.ROOT, "page: %,d bytes%n", Files.size(page));
        try (Browser browser = new Browser()) {
            for (int round = 0; round < 3; round++) {
                time("opening, with the first events", () -> {
                    browser.open(page);
                    browser.awaitText("#events-status", "The first 200");
                });
            }
            assertEquals(packets, browser.number("shown.summary.packets_sent"));
            time("searching to the last event", () -> {
                browser.run("(byId('event-search').value = 'connection_closed', showEvents())");
                browser.awaitText("#events-status", "1 event.");
            });
        }
    }

    private interface Step {
        void run() throws Exception;
    }

    private static void time(String what, Step step) throws Exception {
        long start = System.nanoTime();
        step.run();
        System.out.printf(Locale.ROOT, "%s: %.2f s%n", what, (System.nanoTime() - start) / 1e9);
    }

    private static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
