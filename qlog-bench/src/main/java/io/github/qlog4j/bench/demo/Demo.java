package io.github.qlog4j.bench.demo;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.bench.measure.Help;
import io.github.qlog4j.writer.QlogWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The command behind {@code bin/demo}. */
@Command(
        name = "demo",
        sortOptions = false,
        description = {
            "Runs a real HTTP/3 server and clients on loopback, and lists the server's qlog files.",
            "It obeys the QLOG settings, and writes to qlogs/ when no destination is set."
        })
public final class Demo implements Callable<Integer> {
    /** What each connection fetches. */
    static final List<String> PATHS = List.of(Site.path(1_000), Site.path(20_000), Site.path(200_000));

    @Option(names = "--connections", paramLabel = "N", description = "Connections to make. Default: 3.")
    private int connections = 3;

    @Option(names = "--stack", paramLabel = "NAME", description = "kwik or netty. Default: kwik.")
    private DemoStack stack = DemoStack.KWIK;

    @Option(names = "--slow", description = "Let the last connection also ask for /slow, whose handler takes 0.8 s.")
    private boolean slow;

    @Option(
            names = "--serve",
            paramLabel = "PORT",
            arity = "0..1",
            fallbackValue = "0",
            description = "Make no connection, and serve your own client until Enter is pressed. Default: a free port.")
    private @Nullable Integer servePort;

    @Mixin
    final Help help = new Help();

    @Spec
    @SuppressWarnings("NullAway.Init") // Set by picocli.
    private CommandSpec spec;

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Demo())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((problem, command, parsed) -> {
                    command.getErr().println("demo: " + problem);
                    return 1;
                });
    }

    @Override
    public Integer call() throws Exception {
        if (connections < 1) {
            throw new ParameterException(spec.commandLine(), "--connections must be 1 or more, not " + connections);
        }
        if (servePort != null && (servePort < 0 || servePort > 0xffff)) {
            throw new ParameterException(spec.commandLine(), "--serve needs a port up to 65535, not " + servePort);
        }
        Queue<Path> files = new ConcurrentLinkedQueue<>();
        Qlog qlog = startAgent(files);
        try (qlog;
                Server server = stack.serve(Identity.generate(), servePort == null ? 0 : servePort, qlog)) {
            if (servePort == null) {
                runClients(server.port());
            } else {
                serve(server.port());
            }
        }
        report(List.copyOf(files), qlog.stats());
        return 0;
    }

    private static Qlog startAgent(Queue<Path> files) {
        QlogWriter writer = QlogWriter.builder().onFileFinished(files::add);
        boolean otherDestination = Stream.of(
                        System.getenv("QLOGFILE"),
                        System.getProperty("qlog.file"),
                        System.getenv("QLOG_KAFKA_BOOTSTRAP"),
                        System.getProperty("qlog.kafka.bootstrap"))
                .anyMatch(value -> value != null && !value.isBlank());
        if (!otherDestination) {
            writer.directory(Path.of("qlogs"));
        }
        return writer.fromEnvironment().start();
    }

    private void runClients(int port) throws Exception {
        for (int i = 0; i < connections; i++) {
            boolean isSlow = slow && i == connections - 1;
            stack.fetch(
                    port,
                    isSlow
                            ? Stream.concat(PATHS.stream(), Stream.of(Site.SLOW_PATH))
                                    .toList()
                            : PATHS);
        }
        print(
                "A %s server answered %,d HTTP/3 requests on %,d connection%s.%n",
                stack.name().toLowerCase(Locale.ROOT),
                (long) connections * PATHS.size() + (slow ? 1 : 0),
                connections,
                connections == 1 ? "" : "s");
    }

    private void serve(int port) throws IOException {
        print("Serving %s until Enter is pressed.%n", Site.uri(port, Site.path(100_000)));
        int key;
        do {
            key = System.in.read();
        } while (key != '\n' && key != -1);
    }

    private void report(List<Path> files, QlogStats stats) throws IOException {
        if (!files.isEmpty()) {
            print("%n%10s %12s  %s%n", "events", "bytes", "file");
        }
        for (Path file : files) {
            FileSummary summary = FileSummary.of(file);
            print("%,10d %,12d  %s%n", summary.events(), summary.bytes(), summary.name());
        }
        print(
                "%nFiles: %,d. Events written: %,d, dropped: %,d.%n",
                files.size(), stats.eventsWritten(), stats.eventsDropped());
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency.
    private void print(String format, Object... values) {
        spec.commandLine().getOut().printf(Locale.ROOT, format, values).flush();
    }
}
