package io.github.qlog4j.tools.overview;

import io.github.qlog4j.tools.report.ConnectionReport;
import io.github.qlog4j.tools.report.Page;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The page of many connections that {@code qlog report} writes. It keeps only the worst. Thread-safe. */
public final class WorstConnections {
    public static final int MAX_REPORTS = 20;
    private static final int MAX_ROWS = 1000;

    /** Files are read in any order, so ties need one of their own. */
    private static final Comparator<Listed> ORDER = Listed.WORST_FIRST
            .thenComparing(listed -> listed.place().input().name())
            .thenComparing(listed -> listed.connection().id());

    private final PriorityQueue<Listed> worst = new PriorityQueue<>(ORDER.reversed());
    private final Map<String, Long> causes = new TreeMap<>();
    private long total;

    public synchronized void add(Listed connection) {
        total++;
        causes.merge(connection.connection().verdict().word(), 1L, Long::sum);
        worst.add(connection);
        if (worst.size() > MAX_ROWS) {
            worst.remove();
        }
    }

    /** Reads the very worst again, and puts the list and their reports on the page. */
    public synchronized void fill(Page page, Runnable onEvent) {
        List<Listed> listed = worst.stream().sorted(ORDER).toList();
        Map<Place, ConnectionReport> reports = new HashMap<>();
        listed.stream()
                .limit(MAX_REPORTS)
                .map(Listed::place)
                .collect(Collectors.groupingBy(Place::input, LinkedHashMap::new, Collectors.toList()))
                .forEach((input, places) -> {
                    try {
                        reports.putAll(Rereading.add(page, input, input.shortName(), places, onEvent));
                    } catch (IOException e) {
                        page.addProblem(input.describe(e));
                    }
                });
        List<Object> rows = new ArrayList<>();
        for (Listed connection : listed) {
            Map<String, Object> row = connection.toJson(List.of());
            ConnectionReport report = reports.get(connection.place());
            row.put("link", report == null ? null : "#report-" + page.reports().indexOf(report));
            row.put("text", connection.searchText());
            rows.add(row);
        }
        page.setList(Map.of("rows", rows, "total", total, "causes", causes, "reports", reports.size()));
    }
}
