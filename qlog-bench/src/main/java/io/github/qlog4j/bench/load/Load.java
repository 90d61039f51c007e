package io.github.qlog4j.bench.load;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.bench.measure.Help;
import io.github.qlog4j.bench.measure.Positive;
import io.github.qlog4j.bench.play.Workload;
import io.github.qlog4j.bench.script.Download;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The load generator. */
@Command(
        name = "load",
        description = "Logs a realistic mix of events to many open traces, as fast as it can, with the settings of the "
                + "environment. The last line is a JSON summary.")
public final class Load implements Callable<Integer> {
    private static final int SCRIPT_EVENTS = 20_000;

    @Mixin
    Help help = new Help();

    @Option(
            names = "--connections",
            required = true,
            paramLabel = "N",
            converter = Positive.class,
            description = "Traces open at once.")
    int connections;

    @Option(
            names = "--events",
            required = true,
            paramLabel = "M",
            converter = Positive.class,
            description = "Events in each trace.")
    int events;

    @Option(
            names = "--threads",
            paramLabel = "T",
            converter = Positive.class,
            description = "Threads that share the traces (default: 1).")
    int threads = 1;

    @Override
    public Integer call() throws IOException {
        Workload workload =
                new Workload(Download.script(SCRIPT_EVENTS), connections, events, 1, threads, connections, true);
        Drive.play(workload, Drive.requireDestination(Qlog.fromEnvironment()), true);
        return 0;
    }
}
