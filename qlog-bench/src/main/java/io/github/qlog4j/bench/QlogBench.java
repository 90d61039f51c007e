package io.github.qlog4j.bench;

import io.github.qlog4j.bench.catalogue.Catalogue;
import io.github.qlog4j.bench.compare.Compare;
import io.github.qlog4j.bench.load.Load;
import io.github.qlog4j.bench.load.Replay;
import io.github.qlog4j.bench.load.Soak;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.Help;
import io.github.qlog4j.bench.stacks.KwikCpu;
import io.github.qlog4j.bench.stacks.NettyThroughput;
import java.io.IOException;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The entry point of {@code bin/qlog-bench}. */
@Command(
        name = "qlog-bench",
        description = "Benchmarks and load for qlog4j. JVM options come from JAVA_OPTS.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            Jmh.class,
            Compare.class,
            Load.class,
            Replay.class,
            Soak.class,
            Catalogue.class,
            KwikCpu.class,
            NettyThroughput.class
        })
public final class QlogBench {
    @Mixin
    Help help = new Help();

    private QlogBench() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new QlogBench())
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (!(e instanceof BenchmarkFailure
                            || e instanceof IOException
                            || e instanceof UncheckedIOException)) {
                        throw e;
                    }
                    command.getErr().println("qlog-bench: " + (e instanceof BenchmarkFailure ? e.getMessage() : e));
                    return 1;
                })
                .execute(arguments));
    }
}
