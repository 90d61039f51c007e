package io.github.qlog4j.javaagent;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The time until a server listens, with and without the flag. Its name keeps it out of the usual tests. */
class StartUpBenchmark {
    private static final int ROUNDS = 11;

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"spring-boot,", "vertx,vertx.VertxServer", "micronaut,micronaut.MicronautServer"})
    void secondsUntilReady(String module, String main) throws Exception {
        List<String> launch = Applications.launch(module, main, false);
        List<List<String>> kinds = List.of(
                List.of(), List.of(Flagged.FLAG), List.of(Flagged.FLAG, "-Dqlog.dir=" + directory.resolve("qlogs")));
        double[][] seconds = new double[kinds.size()][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int kind = 0; kind < kinds.size(); kind++) {
                seconds[kind][round] =
                        start(Applications.serverWords(kinds.get(kind), launch, Applications.freePort()));
            }
        }
        assertTrue(Files.isDirectory(directory.resolve("qlogs")), "the writer was started");
        Arrays.stream(seconds).forEach(Arrays::sort);
        System.out.printf(
                Locale.ROOT,
                "%s, medians: %.2f s without the flag, %.2f s with no destination, %.2f s logging%n",
                module,
                seconds[0][ROUNDS / 2],
                seconds[1][ROUNDS / 2],
                seconds[2][ROUNDS / 2]);
    }

    private double start(List<String> words) throws Exception {
        Path output = directory.resolve("output.txt");
        long began = System.nanoTime();
        Process server = Child.of(words)
                .through(Path.of(System.getProperty("java.home"), "bin", "java").toString())
                .start(output);
        try {
            Applications.awaitReady(server, output);
            return (System.nanoTime() - began) / 1e9;
        } finally {
            server.destroy();
            server.waitFor();
        }
    }
}
