package io.github.qlog4j.bench.compare;

import io.github.qlog4j.bench.hot.HotPath;
import io.github.qlog4j.bench.hot.LoggingOff;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.Samples;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The cost of one call, from the JMH benchmarks. Each gets a new JVM in each round, so none shapes another's code. */
final class CallCosts {
    private static final Case OURS = new Case("qlog4j", HotPath.class, "streamPacket");
    private static final Case FLOOR = new Case("floor", HotPath.class, "floor");
    private static final Case JFR = new Case("JFR", HotPath.class, "jfr");
    private static final Case LOG4J = new Case("Log4j", HotPath.class, "log4j");
    private static final Case OFF = new Case("qlog4j, level off", LoggingOff.class, "levelOff");
    private static final Case CLOCK = new Case("nanoTime", LoggingOff.class, "clock");

    private static final List<Pair> PAIRS = List.of(
            new Pair(Ratio.HOT_VS_FLOOR, OURS, FLOOR),
            new Pair(Ratio.HOT_VS_JFR, JFR, OURS),
            new Pair(Ratio.HOT_VS_LOG4J, LOG4J, OURS),
            new Pair(Ratio.OFF_VS_CLOCK, OFF, CLOCK));

    private record Case(String name, Class<?> type, String method) {}

    private record Pair(Ratio ratio, Case dividend, Case divisor) {}

    private CallCosts() {}

    static void measure(ComparisonPlan plan, ResultTables report) {
        List<Pair> pairs = PAIRS.stream().filter(pair -> plan.wants(pair.ratio)).toList();
        List<Case> cases = pairs.stream()
                .flatMap(pair -> Stream.of(pair.divisor, pair.dividend))
                .distinct()
                .toList();
        if (cases.isEmpty()) {
            return;
        }
        report.beginTable("calls", "One packet with a STREAM frame, on the calling thread");
        Map<Case, Samples> nanos = new HashMap<>();
        Function<Case, Samples> samples = one -> nanos.computeIfAbsent(one, key -> new Samples());
        for (int round = 0; round < plan.rounds(); round++) {
            ComparisonPlan.inTurn(cases, round)
                    .forEach(one -> samples.apply(one).add(nanosPerCall(one, plan.quick())));
        }
        cases.forEach(one -> report.row(one.name, Map.of("ns_per_call", samples.apply(one))));
        pairs.forEach(pair ->
                report.ratio(pair.ratio, () -> samples.apply(pair.dividend).over(samples.apply(pair.divisor))));
    }

    /**
     * The mean, as JMH reports it. An iteration of the hot path is a single batch, so that all contenders log the same
     * events.
     */
    private static double nanosPerCall(Case one, boolean quick) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(one.type.getName() + "." + one.method) + "$")
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        if (one.type == HotPath.class) {
            options.mode(Mode.SingleShotTime).warmupIterations(quick ? 14 : 30).measurementIterations(quick ? 16 : 60);
        } else {
            TimeValue time = TimeValue.milliseconds(quick ? 50 : 200);
            options.warmupIterations(5)
                    .warmupTime(time)
                    .measurementIterations(5)
                    .measurementTime(time);
        }
        try {
            return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
        } catch (RunnerException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new BenchmarkFailure(
                    "JMH failed on " + one.method + ": " + cause.getMessage() + " "
                            + Arrays.toString(cause.getSuppressed()),
                    e);
        }
    }
}
