package io.github.qlog4j.bench.stacks;

import io.github.qlog4j.bench.demo.DemoStack;
import io.github.qlog4j.bench.demo.KwikClient;
import io.github.qlog4j.bench.demo.Site;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.Estimate;
import io.github.qlog4j.bench.measure.Help;
import io.github.qlog4j.bench.measure.JsonText;
import io.github.qlog4j.bench.measure.Samples;
import io.github.qlog4j.bench.stacks.ServerProcess.Cost;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** What logging with zstd adds to a real Kwik server's CPU time. */
@Command(name = "kwik-cpu", description = "Measures a Kwik server's CPU per MB with zstd logging and with none.")
public final class KwikCpu implements Callable<Integer> {
    private static final int MEGABYTE = 1_000_000;
    private static final int MEGABYTES_PER_RUN = 8;

    /**
     * The samples have one value for each round.
     *
     * @param onVsOff the CPU time with logging over that with none, with its 95% confidence interval
     * @param events all that the server logged, in the warm-up too
     */
    public record Result(Estimate onVsOff, Samples offMillisPerMb, Samples onMillisPerMb, long events) {}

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
        return measure(LengthOptions.of(quick), MEGABYTES_PER_RUN);
    }

    static Result measure(Duration duration, int megabytes) {
        try (ServerProcess server = new ServerProcess(DemoStack.KWIK)) {
            Rounds rounds = Rounds.play(
                            server,
                            List.of(Logging.OFF, Logging.QLOG4J),
                            List.of(port -> download(port, megabytes)),
                            duration)
                    .get(0);
            ToDoubleFunction<Cost> millisPerMb = cost -> cost.cpuNanos() / 1e6 / megabytes;
            return new Result(
                    rounds.overOff(Logging.QLOG4J, millisPerMb),
                    rounds.of(Logging.OFF, millisPerMb),
                    rounds.of(Logging.QLOG4J, millisPerMb),
                    server.verifyOutput());
        } catch (BenchmarkFailure e) {
            throw e;
        } catch (Exception e) {
            throw new BenchmarkFailure("The traffic through Kwik failed: " + e, e);
        }
    }

    @Override
    public Integer call() {
        Result result = measure(length.duration(), MEGABYTES_PER_RUN);
        Estimate ratio = result.onVsOff();
        int rounds = result.onMillisPerMb().size();
        System.out.printf(
                Locale.ROOT,
                "Server CPU per MB: %.1f ms with no logging, %.1f ms with zstd%nRatio of the sums over %d rounds, and its 95%% confidence interval: %s%n",
                result.offMillisPerMb().sum() / rounds,
                result.onMillisPerMb().sum() / rounds,
                rounds,
                ratio);
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("kwik_cpu_on_vs_off", ratio.value());
        summary.put("interval_95", List.of(ratio.low(), ratio.high()));
        Samples ofRounds = result.onMillisPerMb().over(result.offMillisPerMb());
        summary.put("min", ofRounds.min());
        summary.put("max", ofRounds.max());
        summary.put("rounds", rounds);
        summary.put("events", result.events());
        System.out.println(JsonText.of(summary));
        return 0;
    }

    private static long download(int port, int megabytes) throws IOException, InterruptedException {
        long start = System.nanoTime();
        KwikClient.fetch(port, Collections.nCopies(megabytes, Site.path(MEGABYTE)));
        return System.nanoTime() - start;
    }
}
