package io.github.qlog4j.writer.trace;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.format.record.TraceDescription;
import java.lang.ref.PhantomReference;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * What the callers of a trace and its consumer thread share: its id, which events pass, how many were dropped, and
 * whether it is closed. Opening, keeping and closing pass through here and not through the ring, so a full ring cannot
 * lose them.
 *
 * <p>A record names its trace by a <em>stamp</em>, one word that goes before it in the ring:
 *
 * <pre>
 * | drops so far, low 24 bits | kept by its owner, 1 | id, 39 |
 * </pre>
 *
 * <p>Closing is final, happens once however many threads race, and allocates nothing.
 */
public final class TraceState {
    private static final int ID_BITS = 39;
    private static final long KEPT_BY_OWNER = 1L << ID_BITS;
    private static final int DROPS_SHIFT = ID_BITS + 1;
    private static final long DROP_MASK = (1L << (Long.SIZE - DROPS_SHIFT)) - 1;
    private static final long[] NOTHING = {};
    private static final long[] TAKEN = {};
    private static final AtomicLongFieldUpdater<TraceState> DROPS =
            AtomicLongFieldUpdater.newUpdater(TraceState.class, "drops");
    private static final AtomicReferenceFieldUpdater<TraceState, EventGate> GATE =
            AtomicReferenceFieldUpdater.newUpdater(TraceState.class, EventGate.class, "gate");
    private static final AtomicReferenceFieldUpdater<TraceState, long[]> CLOSING_EVENT =
            AtomicReferenceFieldUpdater.newUpdater(TraceState.class, long[].class, "closingEvent");

    private final TraceDescription description;

    /** The parts of a {@link StartTime}, which as an object would be a twentieth of what a trace takes. */
    private final long startNanos;

    private final long startEpochMicros;
    private final TraceNotices notices;
    private long id;
    private volatile EventGate gate;
    private volatile long drops;

    private volatile long[] closingEvent = NOTHING;

    private volatile byte @Nullable [] odcid;
    private volatile boolean kept;
    private volatile boolean keptByOwner;
    private volatile boolean closedWhileOff;

    /** Whether it waits among the changed traces of its {@link TraceNotices}. */
    volatile boolean noticed;

    private @Nullable PhantomReference<Object> watch;

    /** For the consumer alone: the events that it lost before it had any state of its own for the trace. */
    public int failuresBeforeFirstEvent;

    /** Its link in the {@link TraceNotices} of closed traces. */
    @Nullable
    TraceState nextClosed;

    public TraceState(TraceDescription description, StartTime start, EventGate gate, TraceNotices notices) {
        this.description = description;
        startNanos = start.nanoTime();
        startEpochMicros = start.epochMicros();
        this.gate = gate;
        this.notices = notices;
    }

    /**
     * The id, whether the owner has kept the trace, and the low bits of the drops so far. They let the consumer begin a
     * file or mark a gap just where that belongs.
     */
    public long stamp() {
        return stampWithoutDrops() | drops << DROPS_SHIFT;
    }

    public long stampWithoutDrops() {
        return keptByOwner ? id | KEPT_BY_OWNER : id;
    }

    public static boolean isKeptByOwner(long stamp) {
        return (stamp & KEPT_BY_OWNER) != 0;
    }

    public static long idOf(long stamp) {
        return stamp & ((1L << ID_BITS) - 1);
    }

    /** How many of the trace's events had been dropped when the stamp was taken. */
    public long dropsAt(long stamp) {
        long total = drops;
        return total - ((total - (stamp >>> DROPS_SHIFT)) & DROP_MASK);
    }

    public long drops() {
        return drops;
    }

    public void countDrop() {
        DROPS.incrementAndGet(this);
    }

    public EventGate gate() {
        return gate;
    }

    public void setGate(EventGate next) {
        EventGate current = gate;
        while (current != EventGate.SHUT && !GATE.compareAndSet(this, current, next)) {
            current = gate;
        }
    }

    /** Holds a closing event that found the ring full, unless one is held or the trace is finished. */
    public boolean holdClosingEvent(long[] record) {
        return CLOSING_EVENT.compareAndSet(this, NOTHING, record);
    }

    /** The held closing event, which stays held, or an empty array. None is held from now on if there was none. */
    public long[] sealClosingEvent() {
        return CLOSING_EVENT.compareAndSet(this, NOTHING, TAKEN) ? TAKEN : closingEvent;
    }

    /** The held closing event, or an empty array. */
    public long[] takeClosingEvent() {
        return CLOSING_EVENT.getAndSet(this, TAKEN);
    }

    public void keepForOwner() {
        if (!isClosed()) {
            keptByOwner = true;
        }
        keep();
    }

    /** For the flight recorder alone. */
    public void keep() {
        if (!kept && !isClosed()) {
            kept = true;
            notices.change(this);
        }
    }

    public boolean isKept() {
        return kept;
    }

    /** Closes the trace, and says whether this call was the one that did. */
    public boolean close() {
        EventGate last = GATE.getAndSet(this, EventGate.SHUT);
        if (last == EventGate.SHUT) {
            return false;
        }
        closedWhileOff = last.level() == Level.OFF;
        notices.close(this);
        return true;
    }

    public boolean isClosed() {
        return gate == EventGate.SHUT;
    }

    /** Whether logging is off for the trace, or was when it closed. Without events it then gets no file. */
    public boolean isOff() {
        EventGate current = gate;
        return current == EventGate.SHUT ? closedWhileOff : current.level() == Level.OFF;
    }

    /** Has the trace closed once its owner's handle is unreachable. */
    public void watch(Object handle) {
        watch = notices.watch(handle, this);
    }

    /** Frees the garbage collector from watching a trace that is finished. */
    public void unwatch() {
        if (watch != null) {
            watch.clear();
        }
    }

    /** Keeps the array itself, which nobody may change. */
    public void setOdcid(byte @Nullable [] bytes) {
        odcid = bytes;
    }

    /** As {@link #setOdcid}, for a trace that the journal may know by another name. */
    public void rename(byte @Nullable [] bytes) {
        odcid = bytes;
        notices.change(this);
    }

    public byte @Nullable [] odcid() {
        return odcid;
    }

    public TraceDescription description() {
        return description;
    }

    public long startNanos() {
        return startNanos;
    }

    public long startEpochMicros() {
        return startEpochMicros;
    }

    public TraceNotices notices() {
        return notices;
    }

    public long id() {
        return id;
    }

    void setId(long newId) {
        id = newId;
    }
}
