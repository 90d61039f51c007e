package io.github.qlog4j.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a test needs beyond a JDK and Maven. Where it is missing the test is skipped, and in CI it fails. */
public final class Outside {
    private Outside() {}

    public static void require(boolean present, String what) {
        if (Boolean.getBoolean("qlog4j.test.strict")) {
            assertTrue(present, "needs " + what);
        }
        assumeTrue(present, "needs " + what);
    }

    /** The root of this checkout. */
    public static Path root() {
        return Path.of(System.getProperty("qlog4j.test.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** Another version of a dependency, which the build of the module under test has put aside. */
    public static Path otherVersion(String artifact) throws IOException {
        try (Stream<Path> jars = Files.list(Path.of("target", "other-versions").toAbsolutePath())) {
            return jars.filter(jar -> jar.getFileName().toString().matches(artifact + "-\\d.*"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** A file of the conformance material beside the checkout. */
    public static Path shared(String name) {
        Path path = root().resolveSibling("shared").resolve(name);
        require(Files.exists(path), "../shared/" + name);
        return path;
    }

    /** The full path of a command on the PATH. */
    public static String command(String name) {
        String found = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst()
                .orElse("");
        require(!found.isEmpty(), "the command " + name);
        return found;
    }

    /** The home of a JDK that has virtual threads: this one, or the one that {@code NEWER_JAVA_HOME} names. */
    public static Path newerJdk() {
        if (Runtime.version().feature() >= 21) {
            return Path.of(System.getProperty("java.home"));
        }
        String home = System.getenv().getOrDefault("NEWER_JAVA_HOME", "");
        require(!home.isEmpty(), "a JDK 21 or later in NEWER_JAVA_HOME");
        return Path.of(home);
    }

    /** Returns the command that runs the checker. */
    static List<String> requireChecker() {
        List.of("gzip", "zstd", "brotli").forEach(Outside::command);
        return List.of(command("python3"), shared("conformance/qlog-check").toString());
    }

    /**
     * Asserts that the strict checker accepts a file or directory, and returns what it printed. A test with assertions
     * of its own uses {@link CheckedOutside}, so that it is not skipped with the checker.
     */
    public static String qlogCheck(Path path, String... flags) {
        List<String> words = new ArrayList<>(requireChecker());
        words.addAll(List.of(flags));
        words.add(path.toString());
        Child.Result result = Child.of(words).run();
        assertEquals(0, result.status(), result.output());
        return result.output();
    }
}
