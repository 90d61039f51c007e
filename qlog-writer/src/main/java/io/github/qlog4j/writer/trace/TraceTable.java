package io.github.qlog4j.writer.trace;

import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The agent's unfinished traces by id, so that a record can name its trace by a number. Callers and consumers use it
 * without locks.
 *
 * <p>The low bits of an id are its slot. A slot is reused under a new id and {@link #find} compares the whole id, so a
 * late event cannot find another trace. There are always more slots than the limit, so {@link #add} finds a free one.
 */
public class TraceTable {
    private final AtomicReferenceArray<@Nullable TraceState> slots;
    private final AtomicLong lastId = new AtomicLong();
    private final AtomicInteger size = new AtomicInteger();
    private final AtomicReference<@Nullable TraceState> first = new AtomicReference<>();
    private final int limit;

    public TraceTable(int limit) {
        this.limit = limit;
        slots = new AtomicReferenceArray<>(Integer.highestOneBit(limit + limit / 4 + 1) * 2);
    }

    /** Gives the trace an id, unless the limit is reached. */
    public boolean add(TraceState trace) {
        int count;
        do {
            count = size.get();
            if (count == limit) {
                return false;
            }
        } while (!size.compareAndSet(count, count + 1));
        if (first.get() == null) {
            first.compareAndSet(null, trace);
        }
        long step = 1;
        while (true) {
            trace.setId(TraceState.idOf(lastId.addAndGet(step)));
            if (slots.compareAndSet(slotOf(trace.id()), null, trace)) {
                return true;
            }
            // Long-lived traces sit in runs; a jump clears one at once.
            step = 1L + ThreadLocalRandom.current().nextInt(slots.length());
        }
    }

    public @Nullable TraceState find(long id) {
        TraceState trace = slots.get(slotOf(id));
        return trace != null && trace.id() == id ? trace : null;
    }

    /** The first trace that was ever added, which may be finished. Call it only once there is one. */
    public TraceState first() {
        return Objects.requireNonNull(first.get());
    }

    public void remove(TraceState trace) {
        if (slots.compareAndSet(slotOf(trace.id()), trace, null)) {
            size.decrementAndGet();
        }
    }

    public void forEach(Consumer<TraceState> action) {
        for (int slot = 0; slot < slots.length() && size.get() > 0; slot++) {
            TraceState trace = slots.get(slot);
            if (trace != null) {
                action.accept(trace);
            }
        }
    }

    public int size() {
        return size.get();
    }

    public int capacity() {
        return slots.length();
    }

    private int slotOf(long id) {
        return (int) id & (slots.length() - 1);
    }
}
