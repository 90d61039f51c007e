package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.fault.WriterThread;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The thread for what is slow and rare: recovery, disk limits, JMX, reports and closing. No thread of the host does any
 * of it, so none can get stuck in it. A thread that closes the agent only watches, and gives up if it must.
 *
 * <p>Its life is a fixed list of chores. One that fails is reported and the next follows, so that a fault cannot keep
 * the agent from closing.
 */
final class Housekeeper {
    /** Closing gives up early if the consumers get nothing done for so long. */
    private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** It waits so much longer than it should for consumers that are saving to the journal, as long as they get on. */
    private static final long SAVING_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static final long MOMENT_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long PIECE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long ROUND_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long POLL_MILLIS = 20;

    private final Qlog agent;
    private final Shard[] shards;
    private final AgentDestinations outputs;
    private final OperatorReminders reminders;
    private final Counters counters;
    private final Reporter reporter;
    private final Thread thread;
    /** Made beforehand, so that going from one to the next takes no heap. */
    private final Chore[] chores;

    private final Chore round = new Chore("qlog4j's housekeeping failed", this::tend);
    private int choresDone;
    private volatile long deadline;
    private volatile boolean stopping;
    private volatile boolean ended;
    private volatile boolean finished;
    private volatile boolean abandoned;
    private @Nullable AutoCloseable bean;

    private interface Work {
        void run() throws Exception;
    }

    /** @param fault what a report of its failure begins with */
    private record Chore(String fault, Work work) {}

    /** @param afterClosing runs last, also if nobody waits for the end */
    Housekeeper(
            Qlog agent,
            List<Shard> shards,
            AgentDestinations outputs,
            OperatorReminders reminders,
            Counters counters,
            Reporter reporter,
            Runnable afterClosing) {
        this.agent = agent;
        this.shards = shards.toArray(Shard[]::new);
        this.outputs = outputs;
        this.reminders = reminders;
        this.counters = counters;
        this.reporter = reporter;
        thread = WriterThread.create("housekeeper", this::run, reporter);
        chores = new Chore[] {
            new Chore("qlog4j could not prepare its output", outputs::start),
            new Chore("qlog4j has no JMX MBean", () -> bean = Jmx.register(agent)),
            round,
            new Chore(round.fault, this::tendUntilStopped),
            new Chore("qlog4j could not wait for its consumers", this::awaitConsumers),
            new Chore("qlog4j could not close its output", () -> outputs.close(deadline)),
            new Chore("qlog4j could not remove its JMX MBean", this::removeBean),
            new Chore("qlog4j could not give its totals", this::summarize),
            new Chore("qlog4j could not free its memory", afterClosing::run)
        };
    }

    void start() {
        start(thread);
        for (Shard shard : shards) {
            start(shard.consumer().thread());
        }
    }

    /** Whether nothing more will be written. */
    boolean hasEnded() {
        return ended;
    }

    synchronized void stop(long timeoutNanos) {
        if (!stopping) {
            deadline = System.nanoTime() + timeoutNanos;
            outputs.beginClosing(timeoutNanos);
            for (Shard shard : shards) {
                shard.consumer().stop();
            }
            stopping = true;
            LockSupport.unpark(thread);
        }
    }

    /** Waits until all is finished, the time is over or the consumers are stuck. An interrupt is kept for later. */
    void awaitEnd() {
        boolean interrupted = false;
        long progress = -1;
        long progressAt = 0;
        while ((thread.isAlive() || isConsuming()) && !abandoned) {
            interrupted |= !join(thread.isAlive() ? thread : firstConsuming());
            long now = System.nanoTime();
            if (counters.get(Counter.PROGRESS) != progress) {
                progress = counters.get(Counter.PROGRESS);
                progressAt = now;
            }
            boolean saving = now - deadline < SAVING_NANOS && now - progressAt < MOMENT_NANOS && isSaving();
            if (!finished && ((now - deadline > 0 && !saving) || (now - progressAt > STUCK_NANOS && isConsuming()))) {
                break;
            }
        }
        // Also if the thread is gone: only its word says that the work is done.
        if (!finished) {
            abandon();
            // So that an agent which is started next finds the directory free.
            for (long began = System.nanoTime();
                    !outputs.hasLetGo() && thread.isAlive() && System.nanoTime() - began < MOMENT_NANOS; ) {
                interrupted |= !join(thread);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void start(Thread own) {
        (outputs.runsHostCode() ? WriterThread.withCallersLoader(own) : own).start();
    }

    private synchronized void abandon() {
        if (!abandoned) {
            for (Shard shard : shards) {
                shard.consumer().abandon();
            }
            // A consumer that is not stuck completes its piece, and then the counts are final.
            for (long began = System.nanoTime(); isConsuming() && System.nanoTime() - began < PIECE_NANOS; ) {
                LockSupport.parkNanos(PIECE_NANOS / 100);
            }
            long journaled = counters.get(Counter.ONLY_IN_JOURNAL);
            // Recovery writes only files.
            long lostBySinks = journaled * outputs.besidesDirectory();
            counters.add(Counter.LOST_BY_SINKS, lostBySinks);
            ended = true;
            abandoned = true;
            Reporter.warn("qlog4j gave up waiting for its output while closing. "
                    + agent.stats().eventsDropped(DropCause.CLOSED)
                    + " events were not written, and the next agent finishes any .part files"
                    + (journaled > 0 ? " and the " + journaled + " events in the journal" : "")
                    + (lostBySinks > 0 ? ", which further sinks will not get." : "."));
        }
    }

    private void run() {
        for (; choresDone < chores.length; choresDone++) {
            attempt(chores[choresDone]);
        }
        finished = true;
    }

    private void tendUntilStopped() {
        while (!stopping) {
            // An interrupt from outside would turn every pause into a spin.
            var unused = Thread.interrupted();
            LockSupport.parkNanos(this, ROUND_NANOS);
            if (!stopping) {
                attempt(round);
            }
        }
    }

    private void tend() {
        outputs.tend();
        reminders.giveDue(false);
        for (Shard shard : shards) {
            shard.stages().forgetEndedThreads();
        }
    }

    private void awaitConsumers() {
        while (isConsuming() && !abandoned) {
            var unused = join(firstConsuming());
            outputs.showLife();
        }
        for (Shard shard : shards) {
            if (!shard.consumer().hasFinished()) {
                abandon();
            }
            shard.stages().disconnect();
        }
        ended = true;
    }

    private void removeBean() throws Exception {
        if (bean != null) {
            bean.close();
        }
    }

    private void summarize() {
        reminders.giveDue(true);
        QlogStats stats = agent.stats();
        reporter.summarize(
                stats.eventsOffered(),
                stats.eventsDropped(),
                counters.get(Counter.ERRORS),
                counters.get(Counter.LOST_BY_SINKS));
    }

    private boolean isSaving() {
        for (Shard shard : shards) {
            if (shard.consumer().isSaving()) {
                return true;
            }
        }
        return false;
    }

    private boolean isConsuming() {
        return firstConsuming() != null;
    }

    private @Nullable Thread firstConsuming() {
        for (Shard shard : shards) {
            if (shard.consumer().thread().isAlive()) {
                return shard.consumer().thread();
            }
        }
        return null;
    }

    /** Waits a moment for a thread's end, and returns false if it was interrupted. */
    private static boolean join(@Nullable Thread other) {
        try {
            if (other != null) {
                other.join(POLL_MILLIS);
            }
            return true;
        } catch (InterruptedException e) {
            return false;
        }
    }

    private void attempt(Chore chore) {
        for (int tries = 1; ; tries++) {
            try {
                chore.work.run();
                return;
            } catch (Throwable e) {
                if (!FullHeap.allowsRetry(e, tries)) {
                    reporter.fault(chore.fault, e);
                    return;
                }
            }
        }
    }
}
