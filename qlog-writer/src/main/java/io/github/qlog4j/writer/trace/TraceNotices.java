package io.github.qlog4j.writer.trace;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Tells one consumer which of its traces were closed, kept or renamed. It bypasses the ring, which may be full.
 *
 * <p>Any thread adds notices, and only the consumer takes them. It looks at a notice first and removes it once it is
 * dealt with, so that a failure in between loses none. Each queue is bounded by the number of traces.
 */
public final class TraceNotices {
    /** Newest first, and linked through the traces themselves, so that closing works with a full heap. */
    private final AtomicReference<@Nullable TraceState> newlyClosed = new AtomicReference<>();

    /** The consumer's own chain of them, oldest first. */
    private @Nullable TraceState closed;

    private final Queue<TraceState> changed = new ConcurrentLinkedQueue<>();
    private final ReferenceQueue<Object> unreachable = new ReferenceQueue<>();
    private final AtomicInteger closing = new AtomicInteger();
    private final AtomicInteger open = new AtomicInteger();

    private static final class Watch extends PhantomReference<Object> {
        final TraceState trace;

        Watch(Object handle, TraceState trace, ReferenceQueue<Object> queue) {
            super(handle, queue);
            this.trace = trace;
        }
    }

    /** The trace that closed first among those that the consumer has not yet {@linkplain #removeClosed removed}. */
    public @Nullable TraceState firstClosed() {
        if (closed == null && newlyClosed.get() != null) {
            for (TraceState trace = newlyClosed.getAndSet(null); trace != null; ) {
                TraceState older = trace.nextClosed;
                trace.nextClosed = closed;
                closed = trace;
                trace = older;
            }
        }
        return closed;
    }

    public void removeClosed() {
        TraceState first = Objects.requireNonNull(closed);
        closed = first.nextClosed;
        first.nextClosed = null;
    }

    /** The first trace that was kept or renamed and is not yet {@linkplain #removeChanged removed}. */
    public @Nullable TraceState firstChanged() {
        TraceState first = changed.peek();
        if (first != null) {
            first.noticed = false;
        }
        return first;
    }

    public void removeChanged() {
        changed.remove();
    }

    public void opened() {
        open.incrementAndGet();
    }

    /** How many traces were {@linkplain #opened opened} and are not closed. */
    public int open() {
        return open.get();
    }

    /** Closes the traces whose handles were collected, and returns how many of them were still open. */
    public int closeUnreachable() {
        int found = 0;
        while (unreachable.poll() instanceof Watch watch) {
            found += watch.trace.close() ? 1 : 0;
        }
        return found;
    }

    /** How many traces are closed and not yet finished. */
    public int closing() {
        return closing.get();
    }

    public void finished() {
        closing.decrementAndGet();
    }

    void close(TraceState trace) {
        closing.incrementAndGet();
        open.decrementAndGet();
        do {
            trace.nextClosed = newlyClosed.get();
        } while (!newlyClosed.compareAndSet(trace.nextClosed, trace));
    }

    void change(TraceState trace) {
        try {
            if (!trace.noticed) {
                trace.noticed = true;
                changed.add(trace);
            }
        } catch (OutOfMemoryError e) {
            // The change is in the trace all the same, and counts when it closes.
            trace.noticed = false;
        }
    }

    PhantomReference<Object> watch(Object handle, TraceState trace) {
        return new Watch(handle, trace, unreachable);
    }
}
