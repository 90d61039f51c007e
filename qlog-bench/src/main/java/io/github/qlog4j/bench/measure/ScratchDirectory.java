package io.github.qlog4j.bench.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A directory below {@code java.io.tmpdir} that is deleted on closing, or when the JVM is interrupted. */
public final class ScratchDirectory implements AutoCloseable {
    private final Path directory;
    private final Thread onExit = new Thread(this::delete);

    public ScratchDirectory() {
        try {
            directory = Files.createTempDirectory("qlog-bench-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    public Path directory() {
        return directory;
    }

    @Override
    public void close() {
        delete();
        Runtime.getRuntime().removeShutdownHook(onExit);
    }

    private void delete() {
        try (Stream<Path> paths = Files.walk(directory)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
