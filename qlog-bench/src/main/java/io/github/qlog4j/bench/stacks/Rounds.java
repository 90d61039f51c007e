package io.github.qlog4j.bench.stacks;

import io.github.qlog4j.bench.measure.Estimate;
import io.github.qlog4j.bench.measure.Samples;
import io.github.qlog4j.bench.stacks.ServerProcess.Cost;
import io.github.qlog4j.bench.stacks.ServerProcess.Traffic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;

/** The costs of one kind of traffic, round by round. */
record Rounds(List<Map<Logging, Cost>> costs) {
    /** With a core for each process, the compilers need this much of a short run to come to rest. */
    private static final double WARM_UP_SHARE = 0.5;

    private static final long MAX_WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(40);

    /** Warms up on all the traffic, then gives each an equal share of the time left, and at least one round. */
    static List<Rounds> play(ServerProcess server, List<Logging> kinds, List<Traffic> traffic, Duration duration)
            throws Exception {
        long start = System.nanoTime();
        long warmUpNanos = Math.min(MAX_WARM_UP_NANOS, (long) (duration.toNanos() * WARM_UP_SHARE));
        for (int number = 0; System.nanoTime() - start < warmUpNanos; number++) {
            server.round(number, kinds, traffic.get(number % traffic.size()));
        }
        long nanosEach = (duration.toNanos() - (System.nanoTime() - start)) / traffic.size();
        List<Rounds> results = new ArrayList<>();
        for (Traffic one : traffic) {
            List<Map<Logging, Cost>> costs = new ArrayList<>();
            long begun = System.nanoTime();
            do {
                costs.add(server.round(costs.size(), kinds, one));
            } while (System.nanoTime() - begun < nanosEach);
            results.add(new Rounds(costs));
        }
        return results;
    }

    Samples of(Logging logging, ToDoubleFunction<Cost> figure) {
        return Samples.of(costs, round -> figure.applyAsDouble(Objects.requireNonNull(round.get(logging))));
    }

    /** The figure's sum with this logging over its sum with none. */
    Estimate overOff(Logging logging, ToDoubleFunction<Cost> figure) {
        return Estimate.ratioOfSums(of(logging, figure), of(Logging.OFF, figure));
    }

    /** As {@link #overOff}, for a rate that is the inverse of the figure. */
    Estimate rateOverOff(Logging logging, ToDoubleFunction<Cost> figure) {
        return Estimate.ratioOfSums(of(Logging.OFF, figure), of(logging, figure));
    }
}
