package io.github.qlog4j.kafka.producer;

import java.util.LinkedHashSet;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The pieces that were taken and are neither confirmed nor lost yet, up to a size. Safe for any thread. */
final class Outbox {
    private final long capacity;
    /** Linked, since an {@code ArrayDeque} that cannot grow forgets all that it holds. */
    private final Queue<PendingPiece> unsent = new ConcurrentLinkedQueue<>();

    private final Set<PendingPiece> unsettled = new LinkedHashSet<>();
    private long used;
    private long taken;
    private long quietSince;
    private boolean closed;

    Outbox(long capacity) {
        this.capacity = capacity;
    }

    /** @param onlyEnds whether it just ends a trace, for which some room is kept so that its file can be finished */
    synchronized boolean offer(PendingPiece parcel, boolean onlyEnds) {
        if (closed || used + parcel.bytes > capacity - (onlyEnds ? 0 : capacity / 16)) {
            return false;
        }
        if (unsettled.isEmpty()) {
            quietSince = System.nanoTime();
        }
        boolean first = unsent.isEmpty();
        try {
            unsettled.add(parcel);
            unsent.add(parcel);
        } catch (OutOfMemoryError e) {
            unsettled.remove(parcel);
            throw e;
        }
        used += parcel.bytes;
        parcel.serial = ++taken;
        if (first) {
            notifyAll();
        }
        return true;
    }

    /** The next parcel to send, if one comes in about that time. */
    synchronized @Nullable PendingPiece poll(long nanos) throws InterruptedException {
        long deadline = System.nanoTime() + nanos;
        for (long left = nanos; unsent.isEmpty() && left > 0; left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return unsent.poll();
    }

    /** Notes that one of a parcel's records has failed, and returns the events that were not counted as lost before. */
    synchronized int lose(PendingPiece parcel) {
        boolean counted = parcel.lost || closed;
        parcel.lost = true;
        return counted ? 0 : parcel.events;
    }

    /** Notes that one of a parcel's records is confirmed or has failed. */
    synchronized void answered(PendingPiece parcel) {
        quietSince = System.nanoTime();
        if (--parcel.unanswered == 0 && unsettled.remove(parcel)) {
            used -= parcel.bytes;
            notifyAll();
        }
    }

    /** For how long parcels have been waiting without any answer. */
    synchronized long quietNanos() {
        return unsettled.isEmpty() ? 0 : System.nanoTime() - quietSince;
    }

    /** Waits for the parcels taken so far, but only while an answer comes within the patience. */
    synchronized boolean awaitSettled(long timeoutNanos, long patienceNanos) throws InterruptedException {
        long newest = taken;
        long start = System.nanoTime();
        while (!unsettled.isEmpty() && unsettled.iterator().next().serial <= newest) {
            long waited = System.nanoTime() - start;
            long left = Math.min(timeoutNanos - waited, patienceNanos - Math.min(waited, quietNanos()));
            if (left <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return true;
    }

    /** Gives up on all that waits, and returns the events that this loses. */
    synchronized long close() {
        long events = unsettled.stream().mapToLong(this::lose).sum();
        closed = true;
        unsettled.clear();
        unsent.clear();
        notifyAll();
        return events;
    }

    synchronized boolean isClosed() {
        return closed;
    }
}
