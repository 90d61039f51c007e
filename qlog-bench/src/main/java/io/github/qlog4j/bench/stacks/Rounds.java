package io.github.qlog4j.bench.stacks;

import io.github.qlog4j.bench.measure.Samples;
import io.github.qlog4j.bench.stacks.ServerProcess.Cost;
import io.github.qlog4j.bench.stacks.ServerProcess.Traffic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;

/** The costs of one kind of traffic, round by round. */
record Rounds(List<Map<Logging, Cost>> costs) {
    private static final double WARM_UP_SHARE = 0.4;
    private static final long MAX_WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(20);

    /** Plays rounds for about this long, and at least one that counts. The first ones only warm up. */
    static Rounds play(ServerProcess server, List<Logging> kinds, Traffic traffic, Duration duration) throws Exception {
        long warmUpNanos = Math.min(MAX_WARM_UP_NANOS, (long) (duration.toNanos() * WARM_UP_SHARE));
        List<Map<Logging, Cost>> costs = new ArrayList<>();
        long start = System.nanoTime();
        for (int number = 0; costs.isEmpty() || System.nanoTime() - start < duration.toNanos(); number++) {
            boolean counts = System.nanoTime() - start >= warmUpNanos;
            Map<Logging, Cost> round = server.round(number, kinds, traffic);
            if (counts) {
                costs.add(round);
            }
        }
        return new Rounds(costs);
    }

    Samples of(Logging logging, ToDoubleFunction<Cost> figure) {
        return Samples.of(costs, round -> figure.applyAsDouble(Objects.requireNonNull(round.get(logging))));
    }

    /** The figure with this logging over the figure with none, within each round. */
    Samples overOff(Logging logging, ToDoubleFunction<Cost> figure) {
        return of(logging, figure).over(of(Logging.OFF, figure));
    }

    static String spread(Samples ratios) {
        return String.format(Locale.ROOT, "%.3f (%.2f to %.2f)", ratios.median(), ratios.min(), ratios.max());
    }
}
