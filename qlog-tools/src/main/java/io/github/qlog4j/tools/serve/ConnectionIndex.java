package io.github.qlog4j.tools.serve;

import io.github.qlog4j.tools.overview.Listed;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The connections of a directory. Nothing is read until someone opens the list. Thread-safe. */
final class ConnectionIndex {
    private final Path directory;
    private @Nullable DirectoryScan current;

    ConnectionIndex(Path directory) {
        this.directory = directory;
    }

    /** The latest scan, which may still be going on. */
    synchronized DirectoryScan scan(boolean refresh) {
        if (current == null || (refresh && current.isOver())) {
            current = new DirectoryScan(directory, current);
            Thread thread = new Thread(current::run, "qlog-scan");
            thread.setDaemon(true);
            thread.start();
        }
        return current;
    }

    Optional<Listed> find(String key) {
        return scan(false).connections().stream()
                .filter(listed -> listed.place().key().equals(key))
                .findFirst();
    }

    synchronized void close() {
        if (current != null) {
            current.stop();
        }
    }
}
