package io.github.qlog4j.kafka.producer;

import java.util.LinkedHashSet;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The bounded queue between the agent's consumer threads, which offer pieces and never wait for room, and the
 * {@link Sender}. This object's lock guards it, since Kafka's network thread brings the answers.
 *
 * <p>A piece takes up room until each of its records is confirmed or has failed, so the bound includes what the
 * producer holds. Its events count as lost only once, however many of its records fail.
 */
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
    synchronized boolean offer(PendingPiece pendingPiece, boolean onlyEnds) {
        if (closed || used + pendingPiece.bytes > capacity - (onlyEnds ? 0 : capacity / 16)) {
            return false;
        }
        if (unsettled.isEmpty()) {
            quietSince = System.nanoTime();
        }
        boolean first = unsent.isEmpty();
        try {
            unsettled.add(pendingPiece);
            unsent.add(pendingPiece);
        } catch (OutOfMemoryError e) {
            unsettled.remove(pendingPiece);
            throw e;
        }
        used += pendingPiece.bytes;
        pendingPiece.serial = ++taken;
        if (first) {
            notifyAll();
        }
        return true;
    }

    /** The next piece to send, if one comes in about that time. */
    synchronized @Nullable PendingPiece poll(long nanos) throws InterruptedException {
        long deadline = System.nanoTime() + nanos;
        for (long left = nanos; unsent.isEmpty() && left > 0; left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return unsent.poll();
    }

    /** Notes that one of a piece's records has failed, and returns the events that were not counted as lost before. */
    synchronized int lose(PendingPiece pendingPiece) {
        boolean counted = pendingPiece.lost || closed;
        pendingPiece.lost = true;
        return counted ? 0 : pendingPiece.events;
    }

    /** Notes that one of a piece's records is confirmed or has failed. */
    synchronized void answered(PendingPiece pendingPiece) {
        quietSince = System.nanoTime();
        if (--pendingPiece.unanswered == 0 && unsettled.remove(pendingPiece)) {
            used -= pendingPiece.bytes;
            notifyAll();
        }
    }

    /** For how long pieces have been waiting without any answer. */
    synchronized long quietNanos() {
        return unsettled.isEmpty() ? 0 : System.nanoTime() - quietSince;
    }

    /** Waits for the pieces taken so far, but only while an answer comes within the patience. */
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
