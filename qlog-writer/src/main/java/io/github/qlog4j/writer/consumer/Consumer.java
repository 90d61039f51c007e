package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.page.PagePool;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.WriterThread;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.trace.Notices;
import io.github.qlog4j.writer.trace.TraceState;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** The thread behind one ring, and the order in which it drains, finishes, flushes, sleeps and stops. */
public final class Consumer {
    /** It sleeps even when events trickle in: on a caller's heels it would pull each cache line from under it. */
    private static final long SHORTEST_SLEEP = TimeUnit.MILLISECONDS.toNanos(1);

    private static final long LONGEST_SLEEP = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(100);
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int WRITES_PER_STEP = 32;
    private static final int LONGEST_STRETCH = 10;

    private final Shared shared;
    private final Ring ring;
    private final Pipeline pipeline;
    private final Notices notices = new Notices();
    /** Linked, since an {@code ArrayDeque} that cannot grow forgets all that it holds. */
    private final Queue<OpenTrace> closing = new ConcurrentLinkedQueue<>();

    private final Thread thread;
    private final AtomicLong flushesAsked = new AtomicLong();
    private final long pageCapacityBytes;
    private volatile long flushesDone;
    private volatile boolean finished;
    private boolean sealed;
    private long sleep = SHORTEST_SLEEP;
    private long sleptAt;
    private long retriedAt = System.nanoTime();

    public Consumer(int number, Shared shared, Ring ring, PagePool pool, List<Destination> destinations) {
        this.shared = shared;
        this.ring = ring;

        pageCapacityBytes = pool.capacityWords() * Long.BYTES;
        pipeline = new Pipeline(shared, ring, pool, destinations);
        thread = WriterThread.create("consumer-" + number, this::run, shared.reporter());
    }

    public Thread thread() {
        return thread;
    }

    public Notices notices() {
        return notices;
    }

    public long pageCapacityBytes() {
        return pageCapacityBytes;
    }

    public long usedPageBytes() {
        return pipeline.usedPageBytes();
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

    /** Has the thread finish all its traces and end. */
    public void stop() {
        ring.beginClosing();
        wake();
    }

    /** Has the thread end as soon as it can, with its work undone. */
    public void abandon() {
        if (!finished) {
            pipeline.abandon();
            shared.table().forEach(trace -> {
                if (trace.notices() == notices && trace.takeClosingEvent().length > 0) {
                    shared.counters().add(Counter.OFFERED, 1);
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
        if (!sealed) {
            drainAndSeal();
            sealed = true;
        }
        shared.table().forEach(trace -> {
            if (trace.notices() == notices && !pipeline.isAbandoned()) {
                finish(trace);
            }
        });
        pipeline.close();
        pipeline.publishCounts();
        flushesDone = pipeline.isAbandoned() ? flushesDone : Long.MAX_VALUE;
        finished = true;
    }

    private void step() {
        long ticket = flushesAsked.get();
        if (ticket > flushesDone) {
            flush(ticket);
        }
        long now = System.nanoTime();
        int taken = pipeline.drain(now);
        readNotices();
        boolean busy = finishClosed(WRITES_PER_STEP);
        busy |= writeDue(now, taken < 0);
        pipeline.endFilesThatAreDue();
        if (now - retriedAt > RETRY_NANOS) {
            retriedAt = now;
            pipeline.retryEndings();
        }
        pipeline.publishCounts();
        if (taken >= 0 && !busy) {
            adjustSleep();
            // An interrupt from outside would turn every sleep into a spin.
            var unused = Thread.interrupted();
            if (flushesAsked.get() == flushesDone && !ring.isClosing()) {
                ring.sleep(Math.min(sleep, Math.max(shared.plan().flushNanos() / 8, LONGEST_SLEEP / 2)));
            }
        }
    }

    /** Waking costs as much as dozens of events, so the sleep grows until each round has many. */
    private void adjustSleep() {
        long position = ring.position();
        boolean worthwhile = position - sleptAt >= ring.slotsWorthWaking();
        sleep = worthwhile ? Math.max(sleep / 2, SHORTEST_SLEEP) : Math.min(2 * sleep, LONGEST_SLEEP);
        sleptAt = position;
    }

    private void flush(long ticket) {
        readNotices();
        drainTo(ring.claimed());
        finishClosed(Integer.MAX_VALUE);
        pipeline.writeAll();
        pipeline.endFilesThatAreDue();
        pipeline.retryEndings();
        pipeline.publishCounts();
        flushesDone = pipeline.isAbandoned() ? flushesDone : ticket;
    }

    private void drainTo(long position) {
        while (ring.position() < position && !pipeline.isAbandoned()) {
            if (pipeline.drain(System.nanoTime()) == 0) {
                // A caller is between its claim and its publish.
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }

    private void drainAndSeal() {
        do {
            drainTo(ring.claimed());
        } while (!pipeline.isAbandoned() && !ring.trySeal());
    }

    private void readNotices() {
        int abandoned = notices.closeUnreachable();
        if (abandoned > 0) {
            shared.counters().add(Counter.TRACES_ABANDONED, abandoned);
        }
        // A notice is removed only once it is dealt with, since that takes heap.
        for (TraceState state; (state = notices.firstKept()) != null; notices.removeKept()) {
            OpenTrace trace = pipeline.open(state);
            if (trace != null) {
                pipeline.keep(trace);
            }
        }
        int most = notices.closing();
        for (TraceState state; most-- > 0 && (state = notices.firstClosed()) != null; notices.removeClosed()) {
            OpenTrace trace = pipeline.open(state);
            if (trace != null) {
                trace.closesAt = ring.claimed();
                closing.add(trace);
            }
        }
    }

    /** Finishes up to so many of the closed traces whose events have all arrived, and says whether more are ready. */
    private boolean finishClosed(int most) {
        for (int done = 0; !closing.isEmpty() && closing.element().closesAt <= ring.position(); done++) {
            if (done == most || pipeline.isAbandoned()) {
                return true;
            }
            pipeline.prepareToFinish();
            try {
                pipeline.finish(closing.remove());
            } finally {
                notices.finished();
            }
        }
        return false;
    }

    /** Starts early, so that what is older than the interval is on disk. While behind, fewer and larger pieces help. */
    private boolean writeDue(long now, boolean behind) {
        long interval = Math.min(shared.plan().flushNanos(), Long.MAX_VALUE / 4 / LONGEST_STRETCH);
        long since = now - (behind ? interval * LONGEST_STRETCH : interval / 4 * 3);
        int written = 0;
        while (written < WRITES_PER_STEP && pipeline.writeOneWaitingSince(since)) {
            written++;
        }
        return written > 0;
    }

    private void finish(TraceState state) {
        OpenTrace trace = pipeline.open(state);
        if (trace != null) {
            pipeline.finish(trace);
        }
    }
}
