package io.github.qlog4j.kwik.connection;

import io.github.qlog4j.api.internal.DetachedThreads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends the traces of connections whose sender thread has exited. Kwik reports no end for a client, or for a server
 * connection whose sender failed. One daemon thread does this, and lives only while there are open traces.
 */
final class SenderWatch {
    private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final Map<ConnectionLifecycle, Thread> SENDERS = new HashMap<>();
    private static boolean running;

    private SenderWatch() {}

    /** If this throws, as when the process has no thread left, the next call tries again. */
    static synchronized void add(ConnectionLifecycle connection, Thread sender) {
        SENDERS.put(connection, sender);
        if (!running) {
            Thread watcher = DetachedThreads.create(
                    group -> new Thread(group, SenderWatch::watch, "qlog4j-kwik-watch", 0, false));
            watcher.setDaemon(true);
            watcher.start();
            running = true;
        }
    }

    static synchronized void remove(ConnectionLifecycle connection) {
        SENDERS.remove(connection);
    }

    private static void watch() {
        while (true) {
            try {
                LockSupport.parkNanos(INTERVAL_NANOS);
                Thread.interrupted(); // A pending interrupt would turn the wait into a spin.
                over().forEach(ConnectionLifecycle::end);
                if (!keepRunning()) {
                    return;
                }
            } catch (Throwable fullHeap) {
                // A connection stays in the map until it has been ended, so the next round finds it again.
            }
        }
    }

    /** Those without a sender, and those whose agent has closed. */
    private static synchronized List<ConnectionLifecycle> over() {
        // No stream: a class of the JDK that is first used with a full heap can be broken for good.
        List<ConnectionLifecycle> over = new ArrayList<>();
        for (Map.Entry<ConnectionLifecycle, Thread> entry : SENDERS.entrySet()) {
            if (!entry.getValue().isAlive() || !entry.getKey().isLogged()) {
                over.add(entry.getKey());
            }
        }
        return over;
    }

    private static synchronized boolean keepRunning() {
        running = !SENDERS.isEmpty();
        return running;
    }
}
