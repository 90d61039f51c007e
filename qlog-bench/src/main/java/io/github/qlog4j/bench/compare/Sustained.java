package io.github.qlog4j.bench.compare;

import static io.github.qlog4j.bench.compare.Entrants.PLAIN;
import static io.github.qlog4j.bench.compare.Entrants.ZSTD;

import io.github.qlog4j.bench.measure.Samples;
import io.github.qlog4j.bench.play.Entrant;
import io.github.qlog4j.bench.play.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** The ratios of sustained throughput into files. A run ends when the last file is closed. */
final class Sustained {
    private static final int CONNECTIONS = 100;
    private static final int MANY = 10_000;
    private static final int EVENTS_OF_MANY = 500;

    private Sustained() {}

    static void besidePeers(ComparisonPlan plan, ResultTables report) throws IOException {
        boolean plain = plan.wants(Ratio.PLAIN_VS_JACKSON, Ratio.PLAIN_VS_LOG4J);
        boolean inspected = plan.wants(Ratio.ZSTD_VS_LIMIT, Ratio.SIZE_VS_WHOLE_FILE);
        boolean besideJackson = plan.wants(Ratio.ZSTD_VS_JACKSON, Ratio.ZSTD_CPU_VS_JACKSON);
        boolean zstd = inspected || besideJackson;
        if (!plain && !zstd) {
            return;
        }
        Workload workload = Workload.of(plan.script(), CONNECTIONS, plan.quick() ? 10_000 : 50_000);
        report.beginTable("sustained", title("Sustained, into files", workload));
        try (Entrants entrants = new Entrants()) {
            List<TableRow> rows = new ArrayList<>();
            Function<Entrant, TableRow> enter = entrant -> {
                TableRow row = new TableRow(entrant, workload);
                rows.add(row);
                return row;
            };
            Map<Ratio, Supplier<Samples>> ratios = new EnumMap<>(Ratio.class);
            ZstdLimits limits = new ZstdLimits(ZSTD.level());
            if (plain) {
                TableRow ours = enter.apply(entrants.qlog4j(PLAIN));
                if (plan.wants(Ratio.PLAIN_VS_JACKSON)) {
                    ratios.put(Ratio.PLAIN_VS_JACKSON, speedOver(ours, enter.apply(entrants.jackson(PLAIN))));
                }
                if (plan.wants(Ratio.PLAIN_VS_LOG4J)) {
                    ratios.put(Ratio.PLAIN_VS_LOG4J, speedOver(ours, enter.apply(entrants.log4j())));
                }
            }
            if (zstd) {
                TableRow ours = enter.apply(entrants.qlog4j(ZSTD));
                if (besideJackson) {
                    TableRow jackson = enter.apply(entrants.jackson(ZSTD));
                    ratios.put(Ratio.ZSTD_VS_JACKSON, speedOver(ours, jackson));
                    ratios.put(
                            Ratio.ZSTD_CPU_VS_JACKSON,
                            () -> ours.cpuNanosPerEvent().over(jackson.cpuNanosPerEvent()));
                }
                if (inspected) {
                    ours.inspectWith(limits);
                }
            }
            TableRow.race(rows, plan, report);
            ratios.forEach((ratio, rounds) -> report.ratio(ratio, rounds));
            if (inspected) {
                limits.report(report);
            }
        }
    }

    static void manyBesideOne(ComparisonPlan plan, ResultTables report) throws IOException {
        if (!plan.wants(Ratio.MANY_VS_ONE)) {
            return;
        }
        Workload ofMany = Workload.of(plan.script(), MANY, EVENTS_OF_MANY);
        report.beginTable("traces", title("qlog4j with zstd, one long trace beside many", ofMany));
        try (Entrants entrants = new Entrants()) {
            TableRow one = new TableRow(
                    "one trace",
                    entrants.qlog4j(ZSTD),
                    Workload.of(plan.script(), 1, plan.quick() ? 1_000_000 : MANY * EVENTS_OF_MANY));
            TableRow many = new TableRow("many traces", entrants.qlog4j(ZSTD), ofMany);
            TableRow.race(List.of(one, many), plan, report);
            report.ratio(Ratio.MANY_VS_ONE, speedOver(many, one));
        }
    }

    static String title(String what, Workload workload) {
        return String.format(
                Locale.ROOT,
                "%s: %,d connections of %,d events. Times and bytes are per event.",
                what,
                workload.totalConnections(),
                workload.events());
    }

    private static Supplier<Samples> speedOver(TableRow dividend, TableRow divisor) {
        return () -> dividend.eventsPerSecond().over(divisor.eventsPerSecond());
    }
}
