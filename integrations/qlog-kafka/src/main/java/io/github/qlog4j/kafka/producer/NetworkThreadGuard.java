package io.github.qlog4j.kafka.producer;

import io.github.qlog4j.format.fault.FullHeap;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.Producer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the thread of one Kafka producer alive through an {@code Error}. Left to die, it would take records and never
 * answer, and nothing else can close its sockets. It goes on only to be closed, as its state is then in doubt.
 */
final class NetworkThreadGuard implements Thread.UncaughtExceptionHandler {
    private static final String THREAD_NAME = "kafka-producer-network-thread | ";
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int MOST_RESTARTS = 100;

    private volatile @Nullable Throwable failure;

    /** Guards the thread that the producer has just started, which is in the group of the calling one. */
    NetworkThreadGuard(Producer<?, ?> producer) {
        Set<String> names = producer.metrics().keySet().stream()
                .map(metric -> THREAD_NAME + metric.tags().get("client-id"))
                .collect(Collectors.toSet());
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        Thread[] threads = new Thread[2 * group.activeCount()];
        Arrays.stream(threads, 0, group.enumerate(threads, false))
                .filter(thread -> names.contains(thread.getName()))
                .filter(thread -> !(thread.getUncaughtExceptionHandler() instanceof NetworkThreadGuard))
                .forEach(thread -> thread.setUncaughtExceptionHandler(this));
    }

    /** What the thread threw, if anything. */
    @Nullable
    Throwable failure() {
        return failure;
    }

    @Override
    @SuppressWarnings("DoNotCall") // This runs on that very thread, which is to go on with its task.
    public void uncaughtException(Thread thread, Throwable thrown) {
        failure = thrown;
        Throwable last = thrown;
        for (int restarts = 0; restarts < MOST_RESTARTS; restarts++) {
            try {
                var unused = FullHeap.waitOut(last);
                thread.run();
                return;
            } catch (Throwable again) {
                last = again;
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }
}
