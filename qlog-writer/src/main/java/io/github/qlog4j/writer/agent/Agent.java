package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.TraceBuilder;
import io.github.qlog4j.api.TrafficStats;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.internal.DetachedThreads;
import io.github.qlog4j.api.internal.SchemaAware;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.fault.WriterThread;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.format.setting.Quantities;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.trace.EventGates;
import io.github.qlog4j.writer.trace.TraceTable;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The running {@link Qlog} as the application sees it: it opens traces, and passes flushing and closing on to the
 * agent's own threads. Any thread may call it, but one of the agent's own must not wait here, since it could wait for
 * itself.
 *
 * <p>The application may keep it for ever, so once it has closed it lets go of its {@link RunningParts} and holds only
 * counters and settings.
 */
final class Agent implements Qlog, SchemaAware {
    private static final long RETRY_NANOS = 50_000_000;

    private final Counters counters;
    private final EventGates gates;
    private final Gauges whenEmpty;
    private final long closeNanos;
    private final boolean writesSchema03;
    private final @Nullable Thread exitHook;
    private volatile double sampleRate;
    private volatile @Nullable RunningParts parts;
    private volatile boolean wroteAll;

    Agent(
            AgentSetup setup,
            List<Shard> shards,
            AgentDestinations outputs,
            TraceTable table,
            Counters counters,
            Reporter reporter) {
        this.counters = counters;
        Settings settings = setup.settings();
        gates = new EventGates(
                settings.get(Setting.EVENTS), settings.get(Setting.MODE) == Mode.ON_ERROR, settings.get(Setting.LEVEL));
        sampleRate = settings.get(Setting.SAMPLE);
        writesSchema03 = settings.get(Setting.SCHEMA) == Schema.V0_3;
        whenEmpty = Gauges.of(shards, 0);
        closeNanos = Quantities.nanosOf(settings.get(Setting.CLOSE_TIMEOUT));
        exitHook = setup.closeOnExit()
                ? DetachedThreads.create(group -> new Thread(group, this::close, "qlog4j-exit", 0, false))
                : null;
        OperatorReminders reminders =
                new OperatorReminders(settings.get(Setting.EVENTS), counters, reporter, System::nanoTime);
        parts = new RunningParts(
                shards,
                outputs,
                table,
                new TraceAdmission(setup, shards, table, gates, counters),
                new Housekeeper(this, shards, outputs, reminders, counters, reporter, this::release));
    }

    void start() {
        try {
            if (exitHook != null) {
                Runtime.getRuntime().addShutdownHook(exitHook);
            }
        } catch (IllegalStateException alreadyExiting) {
            // Whoever starts an agent from a shutdown hook closes it there too.
        }
        Housekeeper housekeeper = Objects.requireNonNull(parts).housekeeper();
        try {
            housekeeper.start();
        } catch (OutOfMemoryError noMoreThreads) {
            housekeeper.stop(0);
            release();
            throw noMoreThreads;
        }
    }

    @Override
    public Trace openTrace(byte @Nullable [] odcid, @Nullable VantagePoint vantagePoint) {
        try {
            return samples(odcid)
                    ? open(TraceDescription.of(orUnknown(vantagePoint)), odcid, null, OptionalLong.empty())
                    : TraceAdmission.NO_TRACE;
        } catch (OutOfMemoryError e) {
            return failedToOpen();
        }
    }

    @Override
    public TraceBuilder newTrace(@Nullable VantagePoint vantagePoint) {
        try {
            return new NewTrace(this, orUnknown(vantagePoint));
        } catch (OutOfMemoryError e) {
            counters.callFailed();
            return Qlog.disabled().newTrace(VantagePoint.UNKNOWN);
        }
    }

    @Override
    public boolean writesSchema03() {
        return writesSchema03;
    }

    @Override
    public Level level() {
        return gates.of(null).level();
    }

    @Override
    public void setLevel(Level level) {
        gates.setLevel(Objects.requireNonNull(level, "level"));
    }

    @Override
    public double sampleRate() {
        return sampleRate;
    }

    @Override
    public void setSampleRate(double share) {
        sampleRate = Setting.SAMPLE.checked(share);
    }

    @Override
    public boolean flush(Duration timeout) {
        if (WriterThread.isCurrent()) {
            return false;
        }
        RunningParts running = parts;
        try {
            return running == null ? wroteAll : running.flush(System.nanoTime() + Quantities.nanosOf(timeout));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (OutOfMemoryError e) {
            return false;
        }
    }

    @Override
    public QlogStats stats() {
        RunningParts running = parts;
        return running == null || running.housekeeper().hasEnded()
                ? new StatsSnapshot(counters, whenEmpty, true)
                : new StatsSnapshot(counters, running.gauges(), false);
    }

    @Override
    public TrafficStats traffic() {
        return counters.traffic().snapshot();
    }

    @Override
    public void close() {
        long began = System.nanoTime();
        do {
            try {
                closeOnce();
                return;
            } catch (OutOfMemoryError e) {
                LockSupport.parkNanos(RETRY_NANOS);
            }
        } while (System.nanoTime() - began < closeNanos);
    }

    boolean samples(byte @Nullable [] odcid) {
        return Sampling.keeps(odcid, sampleRate);
    }

    Trace open(TraceDescription description, byte @Nullable [] odcid, @Nullable Level level, OptionalLong startedAt) {
        RunningParts running = parts;
        return running == null
                ? TraceAdmission.NO_TRACE
                : running.admission().open(description, odcid, level, startedAt);
    }

    Trace failedToOpen() {
        counters.callFailed();
        return TraceAdmission.NO_TRACE;
    }

    private void closeOnce() {
        gates.shut();
        RunningParts running = parts;
        if (running != null) {
            running.housekeeper().stop(closeNanos);
            if (!WriterThread.isCurrent()) {
                running.housekeeper().awaitEnd();
                release();
            }
        }
    }

    /** Comes last, so that an exit in the meantime still waits for the files. */
    private void release() {
        RunningParts running = parts;
        if (running != null) {
            for (int i = 0; i < running.shards().size(); i++) {
                running.shards().get(i).stages().disconnect();
            }
            wroteAll = running.hasWrittenAll();
            counters.traffic().end();
            removeExitHook();
            parts = null;
        }
    }

    private void removeExitHook() {
        try {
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
