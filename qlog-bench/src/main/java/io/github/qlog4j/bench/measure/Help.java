package io.github.qlog4j.bench.measure;

import picocli.CommandLine.Option;

/** The help option of a command. */
public final class Help {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean asked;
}
