package io.github.qlog4j.writer.trace;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What one consumer is told beside its ring. Each queue is bounded by the number of traces. */
public final class Notices {
    private final Queue<TraceState> closed = new ConcurrentLinkedQueue<>();
    private final Queue<TraceState> kept = new ConcurrentLinkedQueue<>();
    private final ReferenceQueue<Object> unreachable = new ReferenceQueue<>();
    private final AtomicInteger closing = new AtomicInteger();

    private static final class Watch extends PhantomReference<Object> {
        final TraceState trace;

        Watch(Object handle, TraceState trace, ReferenceQueue<Object> queue) {
            super(handle, queue);
            this.trace = trace;
        }
    }

    public @Nullable TraceState nextClosed() {
        return closed.poll();
    }

    public @Nullable TraceState nextKept() {
        return kept.poll();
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
        closed.add(trace);
    }

    void keep(TraceState trace) {
        kept.add(trace);
    }

    PhantomReference<Object> watch(Object handle, TraceState trace) {
        return new Watch(handle, trace, unreachable);
    }
}
