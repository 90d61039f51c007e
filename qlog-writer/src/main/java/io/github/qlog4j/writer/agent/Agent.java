package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.TraceBuilder;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.writer.config.Quantities;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.report.Reporter;
import io.github.qlog4j.writer.report.WriterThread;
import io.github.qlog4j.writer.trace.TraceDescription;
import io.github.qlog4j.writer.trace.TraceTable;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The running agent, as its owner sees it. */
final class Agent implements Qlog {
    private static final long POLL_NANOS = 100_000;

    private final List<Shard> shards;
    private final Outputs outputs;
    private final TraceTable table;
    private final Counters counters;
    private final Admission admission;
    private final Housekeeper housekeeper;
    private final long closeNanos;
    private final @Nullable Thread exitHook;

    Agent(Setup setup, List<Shard> shards, Outputs outputs, TraceTable table, Counters counters, Reporter reporter) {
        this.shards = shards;
        this.outputs = outputs;
        this.table = table;
        this.counters = counters;
        admission = new Admission(setup, shards, table, counters);
        housekeeper = new Housekeeper(this, shards, outputs, counters, reporter);
        closeNanos = Quantities.nanosOf(setup.settings().get(Setting.CLOSE_TIMEOUT));
        exitHook = setup.closeOnExit() ? new Thread(null, this::close, "qlog4j-exit", 0, false) : null;
    }

    void start() {
        try {
            housekeeper.start();
        } catch (OutOfMemoryError noMoreThreads) {
            housekeeper.stop(0);
            throw noMoreThreads;
        }
        try {
            if (exitHook != null) {
                Runtime.getRuntime().addShutdownHook(exitHook);
            }
        } catch (IllegalStateException alreadyExiting) {
            // Whoever starts an agent from a shutdown hook closes it there too.
        }
    }

    @Override
    public Trace openTrace(byte @Nullable [] odcid, @Nullable VantagePoint vantagePoint) {
        return admission.samples(odcid)
                ? admission.open(TraceDescription.of(orUnknown(vantagePoint)), odcid, null, OptionalLong.empty())
                : Admission.NO_TRACE;
    }

    @Override
    public TraceBuilder newTrace(@Nullable VantagePoint vantagePoint) {
        return new NewTrace(admission, orUnknown(vantagePoint));
    }

    @Override
    public Level level() {
        return admission.gates.of(null).level();
    }

    @Override
    public void setLevel(Level level) {
        admission.gates.setLevel(Objects.requireNonNull(level, "level"));
    }

    @Override
    public double sampleRate() {
        return admission.sampleRate;
    }

    @Override
    public void setSampleRate(double share) {
        admission.sampleRate = Setting.SAMPLE.checked(share);
    }

    @Override
    public boolean flush(Duration timeout) {
        if (WriterThread.isCurrent()) {
            return false;
        }
        long deadline = System.nanoTime() + Quantities.nanosOf(timeout);
        long[] tickets = shards.stream()
                .mapToLong(shard -> shard.consumer().requestFlush())
                .toArray();
        for (int i = 0; i < tickets.length; i++) {
            for (long pause = POLL_NANOS; !shards.get(i).consumer().hasFlushed(tickets[i]); pause += pause / 8) {
                long left = deadline - System.nanoTime();
                if (left <= 0 || Thread.currentThread().isInterrupted() || housekeeper.hasEnded()) {
                    return shards.stream().allMatch(shard -> shard.consumer().hasFlushed(Long.MAX_VALUE));
                }
                pause = Math.min(pause, 20 * POLL_NANOS);
                LockSupport.parkNanos(Math.min(left, pause));
            }
        }
        try {
            return housekeeper.hasEnded() || outputs.flush(deadline);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Override
    public QlogStats stats() {
        return new Snapshot(counters, shards, table.size(), housekeeper.hasEnded());
    }

    @Override
    public void close() {
        admission.gates.shut();
        housekeeper.stop(closeNanos);
        if (WriterThread.isCurrent()) {
            return;
        }
        housekeeper.awaitEnd();
        try {
            // Only now, so that an exit in the meantime still waits for the files.
            if (exitHook != null) {
                Runtime.getRuntime().removeShutdownHook(exitHook);
            }
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running, or is this very thread.
        }
    }

    private static VantagePoint orUnknown(@Nullable VantagePoint vantagePoint) {
        return Objects.requireNonNullElse(vantagePoint, VantagePoint.UNKNOWN);
    }
}
