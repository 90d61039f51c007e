package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.fault.WriterThread;
import io.github.qlog4j.writer.delivery.Destination;
import io.github.qlog4j.writer.file.JournalFiles;
import io.github.qlog4j.writer.file.OnDemandFiles;
import io.github.qlog4j.writer.page.PagePool;
import io.github.qlog4j.writer.page.PlainBuffers;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.trace.TraceNotices;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The thread that empties one ring, and the order in which it takes records, finishes closed traces, flushes, sleeps
 * and stops.
 *
 * <p>Its {@link ConsumerParts} belong to that thread and take no locks. The public methods are for other threads: they
 * ask for work or read its progress, and never wait for it.
 *
 * <p>The thread's task is run again after anything is thrown, so each step must be safe to repeat. On closing, it saves
 * what it can to the journal before it finishes the remaining traces, since the time may run out.
 */
public final class RingConsumer {
    /** In on-demand mode it takes heap in this ratio for its traces: by default, places for 131,072. */
    public static final int RING_TO_CACHE = 8;

    /** It sleeps even when events trickle in: on a caller's heels it would pull each cache line from under it. */
    private static final long SHORTEST_SLEEP = TimeUnit.MILLISECONDS.toNanos(1);

    private static final long LONGEST_SLEEP = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(100);
    private static final long TEND_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Taking events in costs far less than writing them, so a burst goes to the pages before the ring can fill. */
    private static final int BATCHES_PER_STEP = 16;

    /** About a thousand events pay for a waking, or ten thousand where each costs so much less. */
    private static final int SLOTS_OF_ROUND = 3072;

    private static final int SLOTS_OF_ON_DEMAND_ROUND = 10 * SLOTS_OF_ROUND;

    private static final int FINISHES_PER_STEP = 32;
    private static final int EARLY_PIECES_PER_STEP = 8;

    private final ConsumerGroup group;
    private final Ring ring;
    private final ConsumerParts parts;
    private final TraceNotices notices = new TraceNotices();
    private final TraceFinisher finisher;
    private final PageHeadroom headroom;
    private final BooleanSupplier abandoned;
    private final Thread thread;
    private final AtomicLong flushesAsked = new AtomicLong();
    private volatile long usedPageBytes;
    private volatile boolean allIsSaved;
    private volatile long flushesDone;
    private volatile boolean finished;
    private boolean sealed;
    private long sleep = SHORTEST_SLEEP;
    private long sleptAt;
    private long keptUpAt = System.nanoTime();
    private long tendedAt = System.nanoTime();

    /**
     * @param journalFiles null if it keeps no hidden journal
     * @param onDemandFiles null unless the mode is on-demand
     */
    public RingConsumer(
            int number,
            ConsumerGroup group,
            Ring ring,
            PagePool pool,
            PlainBuffers plainBuffers,
            List<Destination> destinations,
            @Nullable JournalFiles journalFiles,
            @Nullable OnDemandFiles onDemandFiles) {
        this.group = group;
        this.ring = ring;
        parts = new ConsumerParts(group, ring, pool, plainBuffers, destinations, journalFiles, onDemandFiles);
        finisher = new TraceFinisher(group, notices, ring, parts);
        headroom = new PageHeadroom(parts.store);
        abandoned = parts.reader::isAbandoned;
        thread = WriterThread.create("consumer-" + number, this::run, group.reporter);
    }

    public Thread thread() {
        return thread;
    }

    public TraceNotices notices() {
        return notices;
    }

    public long pageCapacityBytes() {
        return parts.backlogs.capacityBytes();
    }

    public long usedPageBytes() {
        return usedPageBytes;
    }

    public void wake() {
        LockSupport.unpark(thread);
    }

    /** Asks for everything logged so far to be written, and returns the ticket for {@link #hasFlushed}. */
    public long requestFlush() {
        long ticket = flushesAsked.incrementAndGet();
        wake();
        return ticket;
    }

    public boolean hasFlushed(long ticket) {
        return flushesDone >= ticket;
    }

    /** Whether the thread has come to the end of its work, which its being dead does not prove. */
    public boolean hasFinished() {
        return finished;
    }

    /** After {@link #stop}: whether it has a journal, and is yet to put all events there. */
    public boolean isSaving() {
        return (parts.journal != Journal.NONE || parts.onDemand != null) && !allIsSaved;
    }

    /** Has the thread finish all its traces and end. */
    public void stop() {
        ring.beginClosing();
        wake();
    }

    /** Has the thread end as soon as it can, with its work undone. */
    public void abandon() {
        if (!finished) {
            parts.reader.abandon();
            group.table.forEach(trace -> {
                if (trace.notices() == notices && trace.takeClosingEvent().length > 0) {
                    group.counters.add(Counter.OFFERED, 1);
                }
            });
            thread.interrupt();
        }
    }

    /** After a failure it is run again, and goes on where it was. */
    private void run() {
        while (!ring.isClosing()) {
            step();
        }
        if (!allIsSaved) {
            saveAll();
        }
        finisher.finishAll();
        if (parts.onDemand != null) {
            parts.onDemand.close(abandoned.getAsBoolean());
        }
        parts.writer.close();
        parts.journal.close();
        publishCounts();
        flushesDone = abandoned.getAsBoolean() ? flushesDone : Long.MAX_VALUE;
        finished = true;
    }

    private void step() {
        long ticket = flushesAsked.get();
        if (ticket > flushesDone) {
            flush(ticket);
        }
        long now = System.nanoTime();
        boolean behind = drain(now, BATCHES_PER_STEP);
        finisher.readNotices();
        int finishes = 0;
        while (finishes < FINISHES_PER_STEP && !ring.isClosing() && finisher.finishOne()) {
            finishes++;
        }
        boolean busy = doWhatIsDue(now, behind) || behind || finishes == FINISHES_PER_STEP;
        // The flight recorder's pages are nearly full by design.
        busy = busy || (!group.settings.flightRecorder() && keepHeadroom(now));
        parts.writer.endFilesThatAreDue();
        if (now - tendedAt > TEND_NANOS) {
            tendedAt = now;
            parts.writer.retryEndings();
            parts.journal.tend();
        }
        publishCounts();
        if (!busy) {
            sleep();
        }
    }

    /** Says whether more is. */
    private boolean doWhatIsDue(long now, boolean behind) {
        if (parts.onDemand != null) {
            parts.onDemand.step(now);
        }
        return parts.timer.step(now, behind);
    }

    /** Takes up to so many batches from the ring, and says whether more is there. */
    private boolean drain(long now, int batches) {
        parts.backlogs.setTime(now);
        boolean more = true;
        for (int batch = 0; more && batch < batches; batch++) {
            parts.writer.settle();
            more = parts.reader.readBatch();
            // Closed traces give up their pages first, since they must be written anyway.
            while (parts.store.isShort() && finisher.finishOne()) {}
            parts.writer.makeRoom();
        }
        return more;
    }

    /** Writes a few of the oldest backlogs if the pages will soon be full, and says whether more should follow. */
    private boolean keepHeadroom(long now) {
        headroom.measure(now);
        for (int pieces = 0; pieces < EARLY_PIECES_PER_STEP; pieces++) {
            Backlog oldest = parts.backlogs.oldest();
            // Writing a plain one frees no page, and the flush timer will see to it.
            if (!headroom.isLow() || oldest == null || oldest.plain != null || parts.writer.wasRefusedLately()) {
                return false;
            }
            parts.writer.write(oldest);
        }
        return true;
    }

    /** Waking costs as much as dozens of events, so the sleep grows until each round has many. */
    private void sleep() {
        long position = ring.position();
        boolean worthwhile = position - sleptAt
                >= ring.slotsWorthWaking(parts.onDemand == null ? SLOTS_OF_ROUND : SLOTS_OF_ON_DEMAND_ROUND);
        sleep = worthwhile ? Math.max(sleep / 2, SHORTEST_SLEEP) : Math.min(2 * sleep, LONGEST_SLEEP);
        sleptAt = position;
        // An interrupt from outside would turn every sleep into a spin.
        var unused = Thread.interrupted();
        if (flushesAsked.get() == flushesDone && !ring.isClosing()) {
            ring.sleep(Math.min(sleep, Math.max(group.settings.flushNanos() / 8, LONGEST_SLEEP / 2)));
        }
    }

    /** Gives way to closing, which answers all flushes when it is done. */
    private void flush(long ticket) {
        finisher.readNotices();
        long closed = finisher.everClosed();
        drainTo(ring.claimed());
        while (!ring.isClosing() && finisher.everFinished() < closed && finisher.finishOne()) {
            keepUp();
        }
        long newest = parts.backlogs.lastOrder();
        for (Backlog oldest;
                !ring.isClosing() && (oldest = parts.backlogs.oldest()) != null && oldest.order <= newest;
                keepUp()) {
            parts.writer.write(oldest);
        }
        if (ring.isClosing()) {
            return;
        }
        if (parts.onDemand != null) {
            parts.onDemand.flush();
        }
        parts.journal.writeOut();
        parts.writer.endFilesThatAreDue();
        parts.writer.retryEndings();
        publishCounts();
        flushesDone = abandoned.getAsBoolean() ? flushesDone : ticket;
    }

    /** Flushing tens of thousands of traces takes seconds, in which the ring would fill and the interval pass. */
    private void keepUp() {
        long now = System.nanoTime();
        if (now - keptUpAt > SHORTEST_SLEEP) {
            keptUpAt = now;
            var unused = doWhatIsDue(now, drain(now, BATCHES_PER_STEP));
        }
    }

    /** Finishing many traces can take longer than closing may, so all their events first go to the journal. */
    private void saveAll() {
        parts.journal.beginClosing();
        parts.writer.settle();
        parts.timer.saveAll(abandoned);
        while (!sealed && !abandoned.getAsBoolean()) {
            drainTo(ring.claimed());
            sealed = ring.trySeal();
        }
        finisher.addAllLastWords();
        parts.writer.settle();
        parts.timer.saveAll(abandoned);
        if (parts.onDemand != null && !abandoned.getAsBoolean()) {
            parts.onDemand.flush();
        }
        allIsSaved = true;
    }

    private void drainTo(long position) {
        while (ring.position() < position && !abandoned.getAsBoolean()) {
            if (!drain(System.nanoTime(), 1) && ring.position() < position) {
                // A caller is between its claim and its publish.
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }

    private void publishCounts() {
        parts.recorder.publishCounts();
        usedPageBytes = parts.backlogs.usedBytes();
    }
}
