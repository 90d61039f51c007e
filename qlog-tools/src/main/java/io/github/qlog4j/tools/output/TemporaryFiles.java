package io.github.qlog4j.tools.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Temporary files and directories, which are removed also when the command is interrupted. */
public final class TemporaryFiles {
    private static final Set<Path> LIVE = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFiles::deleteAll));
    }

    private TemporaryFiles() {}

    public static Path track(Path path) {
        LIVE.add(path);
        return path;
    }

    public static void delete(Path path) throws IOException {
        if (Files.exists(path)) {
            try (Stream<Path> tree = Files.walk(path)) {
                for (Path entry : tree.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(entry);
                }
            }
        }
        LIVE.remove(path);
    }

    private static void deleteAll() {
        for (Path path : LIVE) {
            try {
                delete(path);
            } catch (IOException | UncheckedIOException e) {
                System.err.println("qlog: could not remove " + path);
            }
        }
    }
}
