package io.github.qlog4j.tools.overview;

import io.github.qlog4j.tools.cause.TimeUse;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.stats.Column;
import io.github.qlog4j.tools.stats.ConnectionFigures;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One row of a list of connections.
 *
 * @param started in milliseconds since 1970, or NaN
 * @param addresses a line each
 * @param paths of its requests, a line each
 * @param lacksPaths whether it had more of those than are kept
 */
public record Listed(
        ConnectionFigures connection,
        Place place,
        double started,
        String peer,
        String addresses,
        String paths,
        boolean lacksPaths) {
    /** Those with a cause by what it cost, then those that are not explained, and then by loss and by duration. */
    public static final Comparator<Listed> WORST_FIRST = Comparator.comparing(
            Listed::connection,
            Comparator.comparing((ConnectionFigures connection) ->
                            connection.verdict().cause() == null
                                    || connection.verdict().cause() == TimeUse.UNKNOWN)
                    .thenComparing(Column.CAUSE_MS.order(false))
                    .thenComparing(Column.LOSS_RATE.order(false))
                    .thenComparing(Column.DURATION_MS.order(false)));

    /** The path that it shows is the first with one of the sought words, which are in lower case. */
    public Map<String, Object> toJson(List<String> sought) {
        List<String> all = paths.lines().toList();
        Map<String, Object> row = Column.row(connection);
        row.put("started", Json.rounded(started, 0));
        row.put("peer", peer);
        row.put(
                "path",
                all.stream()
                        .filter(path -> sought.stream().anyMatch(path.toLowerCase(Locale.ROOT)::contains))
                        .findFirst()
                        .orElse(all.isEmpty() ? "" : all.get(0)));
        row.put("other_paths", Math.max(0, all.size() - 1));
        return row;
    }

    /** All that a search looks at, in lower case. */
    public String searchText() {
        return (connection.id() + "\n" + addresses + "\n" + paths).toLowerCase(Locale.ROOT);
    }

    /** How many of the connections have each cause. */
    public static Map<String, Long> countCauses(List<Listed> connections) {
        return connections.stream()
                .collect(Collectors.groupingBy(
                        listed -> listed.connection.verdict().word(), TreeMap::new, Collectors.counting()));
    }
}
