package io.github.qlog4j.bench.load;

import io.github.qlog4j.bench.measure.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A figure that is sampled through a soak, and whether it is flat. */
final class Trend {
    private final String key;
    private final double slack;
    private final double slackShare;
    private final List<Double> values = new ArrayList<>();

    /** It may grow by {@code slack} plus {@code slackShare} of itself, which is what noise does. */
    Trend(String key, double slack, double slackShare) {
        this.key = key;
        this.slack = slack;
        this.slackShare = slackShare;
    }

    String key() {
        return key;
    }

    void add(double value) {
        values.add(value);
    }

    /** The first third is warm-up. A figure that this system does not give has no verdict against it. */
    boolean grows() {
        return third(2) - third(1) > allowed();
    }

    Map<String, Object> summary() {
        return new TreeMap<>(Map.of("middle_third", third(1), "last_third", third(2), "allowed_growth", allowed()));
    }

    String verdict() {
        if (Double.isNaN(third(1))) {
            return key + " is not available on this system";
        }
        return String.format(
                Locale.ROOT,
                "%s %s: %.1f in the middle third, %.1f in the last; %.1f more is allowed",
                key,
                grows() ? "GROWS" : "is flat",
                third(1),
                third(2),
                allowed());
    }

    private double allowed() {
        return slack + slackShare * third(1);
    }

    private double third(int which) {
        return Samples.of(values.subList(which * values.size() / 3, (which + 1) * values.size() / 3), value -> value)
                .median();
    }
}
