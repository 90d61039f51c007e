package io.github.qlog4j.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the fuzzer, which only the profile {@code fuzz} puts on the class path. */
public final class Jazzer {
    private Jazzer() {}

    /** Asserts that it finds nothing. Its corpus, log and findings go to the module's {@code target/fuzz}. */
    public static void fuzz(Class<?> target, String instrumented, int maxLength, List<byte[]> seeds) throws Exception {
        Path work = Path.of("target", "fuzz", target.getSimpleName()).toAbsolutePath();
        Path corpus = Files.createDirectories(work.resolve("corpus"));

        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
        Child.Result result = Child.java(
                        Class.forName("com.code_intelligence.jazzer.Jazzer"),
                        List.of("-Xmx1g", "-XX:+UseSerialGC"),
                        "--target_class=" + target.getName(),
                        "--instrumentation_includes=" + instrumented,
                        "-max_total_time=" + Integer.getInteger("seconds", 180),
                        "-max_len=" + maxLength,
                        "-timeout=20",
                        corpus.toString())
                .in(work)
                .run();
        Files.writeString(work.resolve("log.txt"), result.output());
        assertEquals(0, result.status(), "see " + work.resolve("log.txt"));
    }
}
