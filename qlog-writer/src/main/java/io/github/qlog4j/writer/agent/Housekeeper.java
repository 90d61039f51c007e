package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.report.Reporter;
import io.github.qlog4j.writer.report.WriterThread;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The thread for what is slow and rare: recovery, disk limits, JMX, reports and closing. No thread of the host does
 * any of it, so none can get stuck in it.
 */
final class Housekeeper {
    /** Closing gives up early if the consumers get nothing done for so long. */
    private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static final long POLL_MILLIS = 20;

    private final Qlog agent;
    private final List<Shard> shards;
    private final Outputs outputs;
    private final Counters counters;
    private final Reporter reporter;
    private final Thread thread = new WriterThread("housekeeper", this::run);
    private final CountDownLatch stopping = new CountDownLatch(1);
    private volatile long deadline;
    private volatile boolean ended;
    private volatile boolean abandoned;
    private @Nullable AutoCloseable bean;
    private long noticedDrops;
    private long noticedRefusals;

    private interface Chore {
        void run() throws Exception;
    }

    Housekeeper(Qlog agent, List<Shard> shards, Outputs outputs, Counters counters, Reporter reporter) {
        this.agent = agent;
        this.shards = shards;
        this.outputs = outputs;
        this.counters = counters;
        this.reporter = reporter;
    }

    void start() {
        thread.start();
        shards.forEach(shard -> shard.consumer().thread().start());
    }

    /** Whether nothing more will be written. */
    boolean hasEnded() {
        return ended;
    }

    synchronized void stop(long timeoutNanos) {
        if (stopping.getCount() > 0) {
            deadline = System.nanoTime() + timeoutNanos;
            outputs.beginClosing(timeoutNanos);
            shards.forEach(shard -> shard.consumer().stop());
            stopping.countDown();
        }
    }

    /** Waits until all is finished, the time is over or the consumers are stuck. An interrupt is kept for later. */
    void awaitEnd() {
        boolean interrupted = false;
        long progress = -1;
        long progressAt = 0;
        while (thread.isAlive() && !abandoned) {
            try {
                thread.join(POLL_MILLIS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
            long now = System.nanoTime();
            if (counters.get(Counter.PROGRESS) != progress) {
                progress = counters.get(Counter.PROGRESS);
                progressAt = now;
            }
            if (thread.isAlive() && (now - deadline > 0 || (now - progressAt > STUCK_NANOS && isConsuming()))) {
                abandon();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void abandon() {
        if (!abandoned) {
            shards.forEach(shard -> shard.consumer().abandon());
            ended = true;
            abandoned = true;
            Reporter.warn("qlog4j gave up waiting for its output while closing. "
                    + agent.stats().eventsDropped(DropCause.CLOSED)
                    + " events were not written, and the next agent finishes any .part files.");
        }
    }

    private void run() {
        attempt("qlog4j has no JMX MBean", () -> bean = Jmx.register(agent));
        attempt("qlog4j could not prepare its output", outputs::start);
        while (stopping.getCount() > 0) {
            attempt("qlog4j's housekeeping failed", () -> {
                outputs.tend();
                reportLosses();
                var unused = stopping.await(1, TimeUnit.SECONDS);
            });
        }
        while (isConsuming() && !abandoned) {
            attempt("qlog4j was interrupted while closing", () -> {
                for (Shard shard : shards) {
                    shard.consumer().thread().join(POLL_MILLIS);
                }
            });
        }
        shards.forEach(shard -> shard.port().disconnect());
        ended = true;
        attempt("qlog4j could not close its output", () -> outputs.close(deadline));
        attempt("qlog4j could not remove its JMX MBean", () -> {
            if (bean != null) {
                bean.close();
            }
        });
        reportLosses();
        QlogStats stats = agent.stats();
        reporter.summarize(stats.eventsOffered(), stats.eventsDropped());
    }

    private boolean isConsuming() {
        return shards.stream().anyMatch(shard -> shard.consumer().thread().isAlive());
    }

    /** Callers only count, since a logger could block them. */
    private void reportLosses() {
        long drops = counters.dropped(DropCause.RING_FULL);
        if (drops > noticedDrops) {
            noticedDrops = drops;
            reporter.notice("qlog4j drops events because they come faster than it can write them", drops + " so far");
        }
        long refusals = counters.get(Counter.TRACES_REFUSED);
        if (refusals > noticedRefusals) {
            noticedRefusals = refusals;
            reporter.notice("qlog4j skips connections because QLOG_MAX_OPEN_TRACES is reached", refusals + " so far");
        }
    }

    private void attempt(String fault, Chore chore) {
        try {
            chore.run();
        } catch (Throwable e) {
            try {
                reporter.fault(fault, e);
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException | VirtualMachineError again) {
                // The thread must live to close the agent.
            }
        }
    }
}
