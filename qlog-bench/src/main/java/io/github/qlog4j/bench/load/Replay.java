package io.github.qlog4j.bench.load;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.bench.measure.Help;
import io.github.qlog4j.bench.measure.JsonText;
import io.github.qlog4j.bench.measure.Positive;
import io.github.qlog4j.bench.play.Workload;
import io.github.qlog4j.bench.script.Recorded;
import io.github.qlog4j.bench.script.Script;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plays a real trace. */
@Command(
        name = "replay",
        description = "Loads a JSON-SEQ trace, then plays it through the public API as fast as it can, with its own "
                + "times and the settings of the environment. QLOG_OVERFLOW defaults to block, and a dropped event "
                + "fails the run. The last line is a JSON summary.")
public final class Replay implements Callable<Integer> {
    private static final int FIELDS_SHOWN = 5;

    @Mixin
    Help help = new Help();

    @Parameters(paramLabel = "FILE", description = "The trace: plain, .gz, .br or .zst.")
    Path file = Path.of("");

    @Option(
            names = "--connections",
            paramLabel = "N",
            converter = Positive.class,
            description = "Traces that each get all of it, interleaved (default: 1).")
    int connections = 1;

    @Option(
            names = "--threads",
            paramLabel = "T",
            converter = Positive.class,
            description = "Threads that share the traces (default: 1).")
    int threads = 1;

    @Override
    public Integer call() throws IOException {
        Recorded recorded = Recorded.read(file);
        Script script = recorded.script();
        Qlog qlog = Drive.startLossless();
        System.out.printf(Locale.ROOT, "Loaded %,d events%n", script.size());
        if (!recorded.leftOut().isEmpty()) {
            System.out.println("Fields left out: " + recorded.leftOut().size() + " kinds, most often "
                    + mostFrequent(recorded.leftOut()));
        }
        Drive.requireNoLoss(
                Drive.play(new Workload(script, connections, script.size(), 1, threads, 1, false), qlog, false));
        return 0;
    }

    /** As JSON, since the names come from the file and may hold anything. */
    private static String mostFrequent(Map<String, Integer> counts) {
        Map<String, Integer> most = new LinkedHashMap<>();
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(FIELDS_SHOWN)
                .forEach(entry -> most.put(entry.getKey(), entry.getValue()));
        return JsonText.of(most);
    }
}
