package io.github.qlog4j.bench.compare;

import io.github.qlog4j.bench.measure.Estimate;
import io.github.qlog4j.bench.measure.JsonText;
import io.github.qlog4j.bench.measure.Samples;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;

/** Prints tables as their figures come in, and keeps the figures for the last line. */
final class ResultTables {
    private static final int NAME_WIDTH = 26;

    private final ComparisonPlan plan;
    private final Map<Ratio, Estimate> ratios = new EnumMap<>(Ratio.class);
    private final Map<String, Object> tables = new LinkedHashMap<>();
    private Map<String, Object> rows = new LinkedHashMap<>();

    ResultTables(ComparisonPlan plan) {
        this.plan = plan;
    }

    void ratio(Ratio ratio, Supplier<Samples> rounds) {
        if (plan.wants(ratio)) {
            ratios.put(ratio, Estimate.medianOf(rounds.get()));
        }
    }

    void ratio(Ratio ratio, Estimate estimate) {
        ratios.put(ratio, estimate);
    }

    void beginTable(String key, String title) {
        rows = new LinkedHashMap<>();
        tables.put(key, rows);
        System.out.println("\n" + title);
    }

    /** Adds a row. A figure is a number, or samples of which the median and the range are shown. */
    void row(String name, Map<String, ?> figures) {
        if (rows.isEmpty()) {
            print("", figures, column -> column);
        }
        print(name, figures, column -> cell(Objects.requireNonNull(figures.get(column))));
        Map<String, Object> row = new LinkedHashMap<>();
        figures.forEach(
                (column, figure) -> row.put(column, figure instanceof Samples samples ? samples.median() : figure));
        rows.put(name, row);
    }

    void finish(String workload) {
        Map<String, Object> json = new LinkedHashMap<>();
        Map<String, Object> spread = new LinkedHashMap<>();
        List<String> missed = new ArrayList<>();
        if (!ratios.isEmpty()) {
            System.out.println("\nRatios: the median of the rounds, and their range");
        }
        ratios.forEach((ratio, estimate) -> {
            boolean met = ratio.isMetBy(estimate.value());
            System.out.printf(
                    "  %-20s %-24s %-8s %-7s %s%n",
                    ratio.key(), cell(estimate), ratio.target(), met ? "met" : "MISSED", ratio.meaning);
            json.put(ratio.key(), estimate.value());
            spread.put(ratio.key(), List.of(estimate.low(), estimate.high()));
            if (!met) {
                missed.add(ratio.key());
            }
        });
        json.put("spread", spread);
        json.put("missed", missed);
        json.put("workload", workload);
        json.put("quick", plan.quick());
        json.putAll(tables);
        System.out.println("\n" + JsonText.of(json));
    }

    private static void print(String name, Map<String, ?> figures, Function<String, String> cellOf) {
        StringBuilder line = new StringBuilder(String.format("  %-" + NAME_WIDTH + "s", name));
        figures.forEach((column, figure) -> {
            int width = Math.max(column.length(), figure instanceof Samples ? 24 : 9);
            line.append(String.format("  %" + width + "s", cellOf.apply(column)));
        });
        System.out.println(line);
    }

    private static String cell(Object figure) {
        Object shown = figure instanceof Samples samples
                ? (samples.size() == 1 ? samples.median() : Estimate.medianOf(samples))
                : figure;
        return shown instanceof Estimate estimate
                ? number(estimate.value()) + " (" + number(estimate.low()) + "-" + number(estimate.high()) + ")"
                : number(((Number) shown).doubleValue());
    }

    private static String number(double value) {
        return String.format(
                Locale.ROOT, value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : value >= 1 ? "%.2f" : "%.3f", value);
    }
}
