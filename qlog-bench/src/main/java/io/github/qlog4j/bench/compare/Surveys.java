package io.github.qlog4j.bench.compare;

import static io.github.qlog4j.bench.compare.Entrants.PLAIN;
import static io.github.qlog4j.bench.compare.Entrants.ZSTD;

import io.github.qlog4j.bench.hot.AgentTarget;
import io.github.qlog4j.bench.hot.FloorTarget;
import io.github.qlog4j.bench.hot.JfrTarget;
import io.github.qlog4j.bench.hot.Latency;
import io.github.qlog4j.bench.hot.Log4jTarget;
import io.github.qlog4j.bench.hot.Target;
import io.github.qlog4j.bench.play.Entrant;
import io.github.qlog4j.bench.play.Workload;
import io.github.qlog4j.format.codec.Compression;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** The reports that have no target. */
final class Surveys {
    static final String PACED = "paced";
    static final String CODECS = "codecs";
    static final String SHORT_CONNECTIONS = "short_connections";
    static final String PRODUCERS = "producers";
    static final String LATENCY = "latency";
    static final List<String> KEYS = List.of(PACED, CODECS, SHORT_CONNECTIONS, PRODUCERS, LATENCY);

    private static final List<String> QUICK_LEVELS =
            List.of("none", "gzip:1", "gzip:6", "brotli:1", "brotli:4", "zstd:1", "zstd:3");
    private static final List<String> ALL_LEVELS = List.of(
            "none",
            "gzip:1",
            "gzip:2",
            "gzip:4",
            "gzip:6",
            "gzip:9",
            "brotli:0",
            "brotli:1",
            "brotli:2",
            "brotli:4",
            "brotli:6",
            "zstd:1",
            "zstd:2",
            "zstd:3",
            "zstd:6",
            "zstd:9");
    private static final List<String> PERCENTILES = List.of("50", "90", "99", "99.9", "99.99");

    private Surveys() {}

    static void codecs(ComparisonPlan plan, ResultTables report) throws IOException {
        Workload workload = Workload.of(plan.script(), 10, plan.quick() ? 10_000 : 50_000);
        report.beginTable(CODECS, Sustained.title("Codecs and levels", workload));
        try (Entrants entrants = new Entrants()) {
            List<TableRow> rows = (plan.quick() ? QUICK_LEVELS : ALL_LEVELS)
                    .stream()
                            .map(level -> new TableRow(level, entrants.qlog4j(Compression.parse(level)), workload))
                            .toList();
            TableRow.race(rows, plan, report);
        }
    }

    static void shortConnections(ComparisonPlan plan, ResultTables report) throws IOException {
        Workload workload = Workload.of(plan.script(), 100, 30).inWaves(plan.quick() ? 20 : 200);
        report.beginTable(SHORT_CONNECTIONS, Sustained.title("Short connections, 100 at a time", workload));
        try (Entrants entrants = new Entrants()) {
            List<TableRow> rows = Stream.of(
                            entrants.qlog4j(PLAIN),
                            entrants.jackson(PLAIN),
                            entrants.qlog4j(ZSTD),
                            entrants.jackson(ZSTD))
                    .map(entrant -> new TableRow(entrant, workload))
                    .toList();
            TableRow.race(rows, plan, report);
        }
    }

    static void producers(ComparisonPlan plan, ResultTables report) throws IOException {
        Workload workload = Workload.of(plan.script(), 100, plan.quick() ? 3_000 : 30_000);
        report.beginTable(PRODUCERS, Sustained.title("Several threads that log", workload));
        try (Entrants entrants = new Entrants()) {
            List<TableRow> rows = new ArrayList<>();
            for (Entrant entrant : List.of(entrants.qlog4j(ZSTD), entrants.jackson(ZSTD))) {
                for (int threads : plan.quick() ? List.of(2, 4) : List.of(1, 2, 4, 8)) {
                    rows.add(new TableRow(entrant.name() + " x" + threads, entrant, workload.onThreads(threads)));
                }
            }
            TableRow.race(rows, plan, report);
        }
    }

    static void latency(ComparisonPlan plan, ResultTables report, int callsPerSecond) throws IOException {
        int seconds = plan.quick() ? 1 : 10;
        report.beginTable(
                LATENCY,
                String.format(
                        Locale.ROOT,
                        "Nanoseconds from when a call is due until it returns: %,d calls a second for %d s",
                        callsPerSecond,
                        seconds));
        Map<String, Target> targets = new LinkedHashMap<>();
        targets.put("floor", new FloorTarget());
        targets.put("qlog4j", new AgentTarget());
        targets.put("Log4j", new Log4jTarget());
        targets.put("JFR", new JfrTarget());
        for (Map.Entry<String, Target> target : targets.entrySet()) {
            System.gc();
            Histogram nanos = Latency.measure(target.getValue(), callsPerSecond, (long) callsPerSecond * seconds);
            Map<String, Object> figures = new LinkedHashMap<>();
            PERCENTILES.forEach(
                    share -> figures.put("p" + share, nanos.getValueAtPercentile(Double.parseDouble(share))));
            figures.put("max", nanos.getMaxValue());
            report.row(target.getKey(), figures);
        }
    }
}
