package io.github.qlog4j.bench.stacks;

import io.github.qlog4j.bench.demo.DemoStack;
import io.github.qlog4j.bench.demo.NettyClient;
import io.github.qlog4j.bench.demo.Site;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.Estimate;
import io.github.qlog4j.bench.measure.Help;
import io.github.qlog4j.bench.measure.JsonText;
import io.github.qlog4j.bench.measure.Samples;
import io.github.qlog4j.bench.stacks.ServerProcess.Cost;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** A real Netty server's throughput with no logging, with ours, and with Netty's own qlog. */
@Command(
        name = "netty-throughput",
        description = "Measures a Netty server's throughput and CPU with no logging, qlog4j, and Netty's own qlog.")
public final class NettyThroughput implements Callable<Integer> {
    private static final int MAX_DATAGRAM_BYTES = 1500;
    private static final Load LARGE = new Load(1_000_000, 20, 4);
    private static final Load SMALL = new Load(1_000, 5_000, 32);

    /** What one connection fetches. */
    record Load(int bytes, int requests, int atOnce) {}

    /**
     * Each ratio is of sums, over the same figure with no logging, and has its 95% confidence interval.
     *
     * @param oursCpuVsOff the CPU time of the server's process, background threads included
     */
    public record Figures(
            Samples offRequestsPerSecond,
            Estimate oursVsOff,
            Estimate nettyVsOff,
            Estimate oursCpuVsOff,
            Estimate nettyCpuVsOff,
            Estimate onDemandVsOff,
            Estimate onDemandCpuVsOff) {}

    /**
     * The figures for each size of response.
     *
     * @param large for responses of 1 MB
     * @param small for responses of 1 kB
     * @param events all that the server logged, in the warm-up too
     */
    public record Result(Figures large, Figures small, long events) {}

    @Mixin
    final LengthOptions length = new LengthOptions();

    @Mixin
    final Help help = new Help();

    /**
     * Runs the benchmark.
     *
     * @throws BenchmarkFailure if a transfer failed or an event is missing
     */
    public static Result measure(boolean quick) {
        return measure(LengthOptions.of(quick), LARGE, SMALL);
    }

    static Result measure(Duration duration, Load large, Load small) {
        try (ServerProcess server = new ServerProcess(DemoStack.NETTY)) {
            List<Rounds> rounds = Rounds.play(
                    server,
                    List.of(Logging.values()),
                    List.of(port -> fetch(port, large), port -> fetch(port, small)),
                    duration);
            return new Result(figures(rounds.get(0), large), figures(rounds.get(1), small), server.verifyOutput());
        } catch (BenchmarkFailure e) {
            throw e;
        } catch (Exception e) {
            throw new BenchmarkFailure("The traffic through Netty failed: " + e, e);
        }
    }

    @Override
    public Integer call() {
        Result result = measure(length.duration(), LARGE, SMALL);
        print("1 MB", result.large());
        print("1 kB", result.small());
        Map<String, Object> summary = new LinkedHashMap<>();
        summarize("netty_large", result.large(), summary);
        summarize("netty_small", result.small(), summary);
        summary.put("events", result.events());
        System.out.println(JsonText.of(summary));
        return 0;
    }

    private static void summarize(String prefix, Figures figures, Map<String, Object> summary) {
        new TreeMap<>(Map.of(
                        "_on_vs_off",
                        figures.oursVsOff(),
                        "_own_vs_off",
                        figures.nettyVsOff(),
                        "_cpu_on_vs_off",
                        figures.oursCpuVsOff(),
                        "_cpu_own_vs_off",
                        figures.nettyCpuVsOff(),
                        "_on_demand_vs_off",
                        figures.onDemandVsOff(),
                        "_cpu_on_demand_vs_off",
                        figures.onDemandCpuVsOff()))
                .forEach((key, ratio) -> {
                    summary.put(prefix + key, ratio.value());
                    summary.put(prefix + key + "_interval_95", List.of(ratio.low(), ratio.high()));
                });
    }

    private static Figures figures(Rounds rounds, Load load) {
        for (Logging ours : List.of(Logging.QLOG4J, Logging.ON_DEMAND)) {
            if (rounds.of(ours, Cost::events).min() < (double) load.bytes() * load.requests() / MAX_DATAGRAM_BYTES) {
                throw new BenchmarkFailure("A run logged fewer events than it sent packets");
            }
        }
        ToDoubleFunction<Cost> rate = cost -> load.requests() * 1e9 / cost.wallNanos();
        return new Figures(
                rounds.of(Logging.OFF, rate),
                rounds.rateOverOff(Logging.QLOG4J, Cost::wallNanos),
                rounds.rateOverOff(Logging.NETTY, Cost::wallNanos),
                rounds.overOff(Logging.QLOG4J, Cost::cpuNanos),
                rounds.overOff(Logging.NETTY, Cost::cpuNanos),
                rounds.rateOverOff(Logging.ON_DEMAND, Cost::wallNanos),
                rounds.overOff(Logging.ON_DEMAND, Cost::cpuNanos));
    }

    private static long fetch(int port, Load load) throws Exception {
        try (NettyClient client = new NettyClient(port)) {
            long start = System.nanoTime();
            client.fetch(Collections.nCopies(load.requests(), Site.path(load.bytes())), load.atOnce());
            return System.nanoTime() - start;
        }
    }

    private static void print(String size, Figures figures) {
        System.out.printf(
                Locale.ROOT,
                "Responses of %s: %,.0f a second with no logging; over that, in %d rounds, with 95%% intervals:%n"
                        + "  qlog4j, zstd:      throughput %s, server CPU %s%n"
                        + "  qlog4j, on demand: throughput %s, server CPU %s%n"
                        + "  Netty's own qlog:  throughput %s, server CPU %s%n",
                size,
                figures.offRequestsPerSecond().median(),
                figures.offRequestsPerSecond().size(),
                figures.oursVsOff(),
                figures.oursCpuVsOff(),
                figures.onDemandVsOff(),
                figures.onDemandCpuVsOff(),
                figures.nettyVsOff(),
                figures.nettyCpuVsOff());
    }
}
