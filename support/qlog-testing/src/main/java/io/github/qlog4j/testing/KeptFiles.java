package io.github.qlog4j.testing;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestWatcher;
import org.junit.jupiter.api.function.Executable;

/** The copies that the tests of one {@link CheckedOutside} class have made, since their own directories are deleted. */
final class KeptFiles {
    private static final Map<Class<?>, KeptFiles> BY_CLASS = new ConcurrentHashMap<>();

    private final Path root;
    private final List<Executable> checks = new ArrayList<>();
    private volatile String runningTest = "";
    private volatile boolean hasSkippedTest;

    private KeptFiles(Path root) {
        this.root = root;
    }

    static KeptFiles of(Class<?> testClass) {
        return Objects.requireNonNull(BY_CLASS.get(testClass));
    }

    synchronized void add(Path path, String... flags) {
        Path copy = root.resolve(Integer.toString(checks.size()));
        int files = copyQlogFiles(path, copy);
        assertTrue(files > 0, "no qlog file in " + path);
        String test = runningTest;
        checks.add(() -> assertAll(test, () -> {
            String verdict = Outside.qlogCheck(copy, flags);
            assertTrue(verdict.lines().anyMatch(line -> line.startsWith(files + " files, ")), verdict);
        }));
    }

    synchronized void check() {
        // Within assertAll, a missing checker would count as a failure.
        Outside.requireChecker();
        Outside.require(!checks.isEmpty() || !hasSkippedTest, "the files of tests that were skipped");
        assertFalse(checks.isEmpty(), "no test kept a file for the checker");
        assertAll(checks);
    }

    /** Copies those that the checker would pick, and returns their number. */
    private static int copyQlogFiles(Path from, Path to) {
        try (Stream<Path> tree =
                Files.find(from, Integer.MAX_VALUE, (file, kind) -> !kind.isDirectory() && isQlog(file))) {
            List<Path> files = tree.toList();
            for (int i = 0; i < files.size(); i++) {
                // Names may repeat in a tree.
                Path folder = Files.createDirectories(to.resolve(Integer.toString(i)));
                Files.copy(files.get(i), folder.resolve(files.get(i).getFileName()));
            }
            return files.size();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isQlog(Path file) {
        return file.getFileName().toString().matches(".*\\..*qlog.*");
    }

    static final class Lifecycle implements BeforeAllCallback, BeforeEachCallback, TestWatcher, AfterAllCallback {
        @Override
        public void beforeAll(ExtensionContext context) throws IOException {
            BY_CLASS.put(context.getRequiredTestClass(), new KeptFiles(Files.createTempDirectory("kept-qlogs")));
        }

        @Override
        public void beforeEach(ExtensionContext context) {
            String method = context.getRequiredTestMethod().getName();
            String shown = context.getDisplayName();
            of(context.getRequiredTestClass()).runningTest = shown.startsWith(method) ? shown : method + " " + shown;
        }

        @Override
        public void testAborted(ExtensionContext context, @Nullable Throwable cause) {
            of(context.getRequiredTestClass()).hasSkippedTest = true;
        }

        @Override
        public void afterAll(ExtensionContext context) throws IOException {
            try (Stream<Path> tree = Files.walk(of(context.getRequiredTestClass()).root)) {
                for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
