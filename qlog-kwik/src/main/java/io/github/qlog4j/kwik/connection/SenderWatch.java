package io.github.qlog4j.kwik.connection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends the traces of connections whose sender thread has exited. Kwik reports no end for a client, or for a server
 * connection whose sender failed. One daemon thread does this, and lives only while there are connections.
 */
final class SenderWatch {
    private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final Map<Lifecycle, Thread> SENDERS = new HashMap<>();
    private static boolean running;

    private SenderWatch() {}

    static synchronized void add(Lifecycle connection, Thread sender) {
        SENDERS.put(connection, sender);
        if (!running) {
            Thread watcher = new Thread(null, SenderWatch::watch, "qlog4j-kwik-watch", 0, false);
            watcher.setDaemon(true);
            try {
                watcher.start();
                running = true;
            } catch (OutOfMemoryError noThreadLeft) {
                // This must not abort the connection; the next one tries again.
            }
        }
    }

    static synchronized void remove(Lifecycle connection) {
        SENDERS.remove(connection);
    }

    private static void watch() {
        do {
            LockSupport.parkNanos(INTERVAL_NANOS);
            Thread.interrupted(); // A pending interrupt would turn the wait into a spin.
            withoutSender().forEach(Lifecycle::end);
        } while (keepRunning());
    }

    private static synchronized List<Lifecycle> withoutSender() {
        return SENDERS.entrySet().stream()
                .filter(entry -> !entry.getValue().isAlive())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static synchronized boolean keepRunning() {
        running = !SENDERS.isEmpty();
        return running;
    }
}
