package io.github.qlog4j.bench.compare;

import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.Help;
import io.github.qlog4j.bench.measure.Positive;
import io.github.qlog4j.bench.script.Download;
import io.github.qlog4j.bench.script.Recorded;
import io.github.qlog4j.bench.script.Script;
import io.github.qlog4j.bench.stacks.KwikCpu;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The whole comparison in one run. */
@Command(
        name = "compare",
        description =
                "Measures qlog4j beside JFR, Log4j 2, a Jackson writer and its own limits. The last line is JSON. "
                        + "A missed target is reported; a missing event fails the run. QLOG settings play no part, and scratch "
                        + "files go to java.io.tmpdir.")
public final class Compare implements Callable<Integer> {
    private static final int GENERATED_EVENTS = 50_000;

    @Mixin
    Help help = new Help();

    @Option(names = "--quick", description = "Fewer and shorter rounds.")
    boolean quick;

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "KEY",
            completionCandidates = Keys.class,
            description = "Measures only these: ${COMPLETION-CANDIDATES}.")
    List<String> only = new ArrayList<>();

    @Option(
            names = "--rounds",
            paramLabel = "N",
            converter = Positive.class,
            description = "Turns for each contender (default: 7, or 3 with --quick).")
    @Nullable
    Integer rounds;

    @Option(
            names = "--rate",
            paramLabel = "N",
            converter = Positive.class,
            description = "Calls a second for the latency report (default: 200000).")
    int rate = 200_000;

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description =
                    "A JSON-SEQ trace to take the events from; may be repeated. By default the Netty and ngtcp2 traces in ../shared, if they are there.")
    List<Path> traces = new ArrayList<>();

    @Option(names = "--generated", description = "Takes the events from the seeded generator, in place of any trace.")
    boolean generated;

    /** All that {@code --only} takes. */
    static final class Keys implements Iterable<String> {
        static final List<String> ALL = Stream.concat(
                        Arrays.stream(Ratio.values()).map(Ratio::key), Surveys.KEYS.stream())
                .toList();

        @Override
        public Iterator<String> iterator() {
            return ALL.iterator();
        }
    }

    @Override
    public Integer call() throws IOException, URISyntaxException {
        for (String key : only) {
            if (!Keys.ALL.contains(key)) {
                throw new BenchmarkFailure("--only has no key '" + key + "'. Accepted: " + String.join(", ", Keys.ALL));
            }
        }
        List<Path> files = generated ? List.of() : traces.isEmpty() ? sharedTraces() : traces;
        Script script = files.isEmpty()
                ? Download.script(GENERATED_EVENTS)
                : Script.joined(
                        files.stream().map(file -> Recorded.read(file).script()).toList());
        ComparisonPlan plan = new ComparisonPlan(
                Set.copyOf(only.isEmpty() ? Keys.ALL : only),
                quick,
                Objects.requireNonNullElse(rounds, quick ? 3 : 7),
                script);
        String workload = files.isEmpty() ? "generated" : "recorded";
        System.out.printf(
                Locale.ROOT,
                "Java %s, %d cores, %d rounds, a script of %,d %s events%n",
                Runtime.version(),
                Runtime.getRuntime().availableProcessors(),
                plan.rounds(),
                script.size(),
                workload);
        ResultTables report = new ResultTables(plan);
        measure(plan, report);
        report.finish(workload);
        return 0;
    }

    private void measure(ComparisonPlan plan, ResultTables report) throws IOException {
        CallCosts.measure(plan, report);
        Sustained.besidePeers(plan, report);
        Sustained.manyBesideOne(plan, report);
        if (plan.wants(Surveys.PACED)) {
            PacedShapes.measure(plan, report);
        }
        if (plan.wants(Surveys.CODECS)) {
            Surveys.codecs(plan, report);
        }
        if (plan.wants(Surveys.SHORT_CONNECTIONS)) {
            Surveys.shortConnections(plan, report);
        }
        if (plan.wants(Surveys.PRODUCERS)) {
            Surveys.producers(plan, report);
        }
        if (plan.wants(Surveys.LATENCY)) {
            Surveys.latency(plan, report, rate);
        }
        if (plan.wants(Ratio.KWIK_CPU_ON_VS_OFF)) {
            report.beginTable("kwik", "A Kwik server that sends to a client on loopback");
            KwikCpu.Result kwik = KwikCpu.measure(quick);
            report.row("no logging", Map.of("cpu_ms_per_mb", kwik.offMillisPerMb()));
            report.row("qlog4j with zstd", Map.of("cpu_ms_per_mb", kwik.onMillisPerMb()));
            report.ratio(Ratio.KWIK_CPU_ON_VS_OFF, kwik.onVsOff());
        }
    }

    /** The recorded traces beside the checkout that these classes were built in, or none. */
    private static List<Path> sharedTraces() throws URISyntaxException {
        Path classes = Path.of(Compare.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<Path> files = Stream.of("netty", "ngtcp2")
                .map(stack -> classes.resolve(
                                "../../../../shared/traces/recorded/" + stack + "/loss2pct_server.sqlog.gz")
                        .normalize())
                .toList();
        return files.stream().allMatch(Files::isReadable) ? files : List.of();
    }
}
