package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.schema.EventFields;
import java.util.LinkedHashMap;
import java.util.Map;

/** The RTTs of a connection. Each network path has its own, and the figures of two are never mixed. */
final class RoundTrips {
    private static final int MAX_PATHS = 64;

    private final Map<String, OfPath> paths = new LinkedHashMap<>(2);
    private double highest = Double.NaN;

    private static final class OfPath {
        double least = Double.NaN;
        double smoothed = Double.NaN;
        long updates;
    }

    void add(String path, Map<String, Object> data) {
        double least = EventFields.rtt(data, "min_rtt");
        double smoothed = EventFields.rtt(data, "smoothed_rtt");
        double latest = EventFields.rtt(data, "latest_rtt");
        highest = Double.isNaN(highest) || latest > highest ? latest : highest;
        if ((least >= 0 || smoothed >= 0) && (paths.size() < MAX_PATHS || paths.containsKey(path))) {
            OfPath rtts = paths.computeIfAbsent(path, key -> new OfPath());
            rtts.least = Double.isNaN(least) ? rtts.least : least;
            rtts.smoothed = Double.isNaN(smoothed) ? rtts.smoothed : smoothed;
            rtts.updates++;
        }
    }

    double least() {
        return paths.values().stream()
                .mapToDouble(path -> path.least)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }

    /** That of the path which was used most. */
    double smoothed() {
        OfPath main = new OfPath();
        for (OfPath path : paths.values()) {
            main = path.updates > main.updates && !Double.isNaN(path.smoothed) ? path : main;
        }
        return main.smoothed;
    }

    double highest() {
        return highest;
    }

    boolean areKnown() {
        return !paths.isEmpty() || !Double.isNaN(highest);
    }
}
