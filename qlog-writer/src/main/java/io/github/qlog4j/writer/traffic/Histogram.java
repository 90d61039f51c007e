package io.github.qlog4j.writer.traffic;

import io.github.qlog4j.api.TrafficStats;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** Durations as a run of figures: their sum in microseconds, a count for each bound, and one for those above all. */
record Histogram(long count, Duration total, SortedMap<Duration, Long> countsUpTo) implements TrafficStats.Durations {
    private static final long[] BOUND_MILLIS = {1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000};

    static final int SUM = 0;
    static final int FIGURES = BOUND_MILLIS.length + 2;

    /** Where in the run a duration is counted. */
    static int placeOf(long nanos) {
        int bound = 0;
        while (bound < BOUND_MILLIS.length && nanos > TimeUnit.MILLISECONDS.toNanos(BOUND_MILLIS[bound])) {
            bound++;
        }
        return 1 + bound;
    }

    static Histogram read(long[] figures, int at) {
        SortedMap<Duration, Long> countsUpTo = new TreeMap<>();
        long count = 0;
        for (int bound = 0; bound < BOUND_MILLIS.length; bound++) {
            count += figures[at + 1 + bound];
            countsUpTo.put(Duration.ofMillis(BOUND_MILLIS[bound]), count);
        }
        return new Histogram(
                count + figures[at + FIGURES - 1],
                Duration.of(figures[at + SUM], ChronoUnit.MICROS),
                Collections.unmodifiableSortedMap(countsUpTo));
    }
}
