package io.github.qlog4j.bench.compare;

import java.util.Locale;

/** The targets. */
enum Ratio {
    HOT_VS_FLOOR(Bound.AT_MOST, 1.15, "our time per call / bare clock, claim, copy and publish"),
    HOT_VS_JFR(Bound.AT_LEAST, 2, "JFR's time per event / ours"),
    HOT_VS_LOG4J(Bound.AT_LEAST, 4, "Log4j's time per call / ours"),
    OFF_VS_CLOCK(Bound.AT_MOST, 0.1, "a call with logging off / one nanoTime"),
    PLAIN_VS_JACKSON(Bound.AT_LEAST, 2.5, "our events a second on two threads / the Jackson writer's on one"),
    ZSTD_VS_JACKSON(Bound.AT_LEAST, 2.5, "the same, both with zstd"),
    ZSTD_CPU_VS_JACKSON(Bound.AT_MOST, 0.4, "our CPU an event on both threads / the Jackson writer's, both with zstd"),
    PLAIN_VS_LOG4J(Bound.AT_LEAST, 5, "our events a second / Log4j's"),
    ZSTD_VS_LIMIT(Bound.AT_MOST, 1.5, "our consumer's time / compressing and writing alone"),
    MANY_VS_ONE(Bound.AT_LEAST, 0.5, "zstd events a second with 10,000 traces / with one"),
    SIZE_VS_WHOLE_FILE(Bound.AT_MOST, 1.1, "our zstd files / each compressed at once"),
    KWIK_CPU_ON_VS_OFF(
            Bound.AT_MOST,
            1.05,
            "a Kwik server's CPU per MB with zstd logging / with none; of sums, with its 95% interval");

    private enum Bound {
        AT_MOST,
        AT_LEAST
    }

    final String meaning;
    private final Bound bound;
    private final double limit;

    Ratio(Bound bound, double limit, String meaning) {
        this.bound = bound;
        this.limit = limit;
        this.meaning = meaning;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isMetBy(double value) {
        return bound == Bound.AT_MOST ? value <= limit : value >= limit;
    }

    String target() {
        return (bound == Bound.AT_MOST ? "<= " : ">= ") + limit;
    }
}
