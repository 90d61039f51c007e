package io.github.qlog4j.tools.report;

import io.github.qlog4j.tools.cause.TimeUse;
import io.github.qlog4j.tools.json.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stretches of a connection's time by their use, in bounded memory: too many short ones merge into their largest.
 */
final class TimeStrip {
    private static final int MAX_STRETCHES = 8192;

    /** A link leads to the longest stretch if it has this share of its use, and else to all of them. */
    private static final double TELLING_SHARE = 0.3;

    private final Map<TimeUse, Total> totals = new EnumMap<>(TimeUse.class);
    private List<Stretch> stretches = new ArrayList<>();
    private @Nullable Stretch current;

    record Stretch(TimeUse use, double from, double to) {
        double length() {
            return to - from;
        }
    }

    private record Total(double millis, Stretch all, Stretch longest) {}

    void add(TimeUse use, double from, double to) {
        Stretch last = current;
        Stretch stretch = new Stretch(use, last != null && last.use == use ? last.from : from, to);
        current = stretch;
        totals.merge(
                use,
                new Total(to - from, stretch, stretch),
                (old, more) -> new Total(
                        old.millis + more.millis,
                        new Stretch(use, old.all.from, to),
                        stretch.length() > old.longest.length() ? stretch : old.longest));
        if (last != null && last.use != use) {
            stretches.add(last);
        }
        if (stretches.size() == MAX_STRETCHES) {
            mergeBelow(8 * to / MAX_STRETCHES);
        }
    }

    double millisOf(TimeUse use) {
        Total total = totals.get(use);
        return total == null ? 0 : total.millis;
    }

    @Nullable
    Stretch placeOf(TimeUse use) {
        Total total = totals.get(use);
        return total == null
                ? null
                : total.longest.length() >= TELLING_SHARE * total.millis ? total.longest : total.all;
    }

    List<Object> toJson() {
        return Stream.concat(stretches.stream(), Stream.ofNullable(current))
                .<Object>map(stretch -> Arrays.asList(
                        stretch.use.toString(), Json.rounded(stretch.from, 3), Json.rounded(stretch.to, 3)))
                .toList();
    }

    private void mergeBelow(double width) {
        List<Stretch> merged = new ArrayList<>();
        Map<TimeUse, Double> shares = new EnumMap<>(TimeUse.class);
        double from = stretches.get(0).from;
        for (int i = 0; i < stretches.size(); i++) {
            Stretch stretch = stretches.get(i);
            shares.merge(stretch.use, stretch.length(), Double::sum);
            if (stretch.to - from >= width
                    || i + 1 == stretches.size()
                    || stretches.get(i + 1).length() >= width) {
                merged.add(new Stretch(
                        Collections.max(shares.entrySet(), Map.Entry.comparingByValue())
                                .getKey(),
                        from,
                        stretch.to));
                shares.clear();
                from = stretch.to;
            }
        }
        stretches = merged;
    }
}
