package io.github.qlog4j.kafka.collector;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Forces files to the device, many at once, since a file system then serves them with one write of its journal. */
final class FileSyncer implements AutoCloseable {
    private final ExecutorService threads = Executors.newFixedThreadPool(16, FileSyncer::daemon);

    void force(List<Path> paths) throws IOException {
        List<CompletableFuture<@Nullable IOException>> failures = paths.stream()
                .map(path -> CompletableFuture.<@Nullable IOException>supplyAsync(() -> tryForce(path), threads))
                .toList();
        for (CompletableFuture<@Nullable IOException> pending : failures) {
            IOException failure = pending.join();
            if (failure != null) {
                throw failure;
            }
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private static @Nullable IOException tryForce(Path path) {
        boolean directory = Files.isDirectory(path);
        try (FileChannel file =
                FileChannel.open(path, directory ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            file.force(true);
            return null;
        } catch (IOException e) {
            // Not every system can force a directory.
            return directory ? null : e;
        }
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "qlog4j-sync");
        thread.setDaemon(true);
        return thread;
    }
}
