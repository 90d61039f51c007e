package io.github.qlog4j.writer.ring;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.MultiProducerSequencer;
import com.lmax.disruptor.Sequence;
import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.fault.WriterThread;
import io.github.qlog4j.format.record.RecordLayout;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Records on their way from any thread to one consumer: a Disruptor sequencer over a flat array.
 *
 * <pre>
 * slots    | stamp head time field | field entry word word | word word ...   ... | stamp head ...
 * </pre>
 *
 * <p>A record takes as many slots as it needs in one claim, and only its first is published. One that begins near the
 * end runs on into spare words behind the last slot, so every record is contiguous.
 */
public final class Ring {
    /** What a claim returns when there is no room. */
    public static final long FULL = -1;

    private static final int SLOT_SHIFT = 2;
    private static final int SLOT_BYTES = Long.BYTES << SLOT_SHIFT;
    private static final long FASTEST_BYTES_PER_NANO = 2;
    private static final long FIRST_PAUSE_NANOS = 20_000;
    private static final long LAST_PAUSE_NANOS = 1_000_000;

    public final BrokenClaims brokenClaims = new BrokenClaims();

    private final MultiProducerSequencer sequencer;
    private final Sequence consumed = new Sequence();
    private final long[] words;
    private final int slots;
    private final int maxRecordWords;
    private final int wakeShift;
    private final boolean blocks;
    private volatile boolean closing;
    private volatile boolean sealing;
    private volatile boolean wakesOnBurst;
    private volatile @Nullable Thread sleeper;

    /** @param bytes a power of two */
    public Ring(int bytes, boolean blocks) {
        this.blocks = blocks;
        slots = bytes / SLOT_BYTES;
        maxRecordWords = Math.min(RecordLayout.MAX_WORDS, bytes / Long.BYTES / 2);
        words = new long[(slots << SLOT_SHIFT) + maxRecordWords];
        wakeShift = Integer.numberOfTrailingZeros(slots / 4);
        // Nobody waits through the strategy; this one does nothing on publish.
        sequencer = new MultiProducerSequencer(slots, new BusySpinWaitStrategy());
        sequencer.addGatingSequences(consumed);
    }

    /** The slots that an event of this importance must leave free for more important ones. */
    public int reserveFor(Importance importance) {
        if (blocks || importance == Importance.CORE) {
            return 0;
        }
        return importance == Importance.BASE ? slots / 8 : slots / 4;
    }

    /** Claims room for a record and its stamp, and returns the first sequence or {@link #FULL}. */
    public long claim(int recordWords, int reserve) {
        int count = slotsFor(recordWords);
        long first = tryClaim(count, reserve);
        return first == FULL && blocks ? awaitClaim(count) : first;
    }

    public void publish(long first, int recordWords) {
        sequencer.publish(first);
        // Four times a lap, so that the consumer can sleep long without a burst filling the ring.
        if ((first ^ (first + slotsFor(recordWords))) >>> wakeShift != 0 && wakesOnBurst) {
            wake();
        }
    }

    public long[] words() {
        return words;
    }

    /** Where the stamp of the record at this sequence is; the record follows it. */
    public int indexOf(long sequence) {
        return ((int) sequence & (slots - 1)) << SLOT_SHIFT;
    }

    public static int slotsFor(int recordWords) {
        return (recordWords >> SLOT_SHIFT) + 1;
    }

    /** The sequence after the published record at this one. */
    public long after(long sequence) {
        return sequence + slotsFor(RecordLayout.lengthOf(words[indexOf(sequence) + 1]));
    }

    public int maxRecordWords() {
        return maxRecordWords;
    }

    public boolean isPublished(long sequence) {
        return sequencer.isAvailable(sequence);
    }

    /** The sequence of the next record to consume. */
    public long position() {
        return consumed.get() + 1;
    }

    /** Frees every slot before this sequence. */
    public void advanceTo(long position) {
        consumed.set(position - 1);
    }

    /** The sequence after everything that is claimed so far. */
    public long claimed() {
        return sequencer.getCursor() + 1;
    }

    public long usedBytes() {
        return closing ? 0 : Math.min(slots, slots - sequencer.remainingCapacity()) * SLOT_BYTES;
    }

    public long capacityBytes() {
        return (long) slots * SLOT_BYTES;
    }

    /** So many, or fewer where those would take much of the ring. */
    public int slotsWorthWaking(int wanted) {
        return Math.min(wanted, slots / 16);
    }

    /** Lets the consumer sleep until the time is over or {@link #wake()} is called. */
    public void sleep(long nanos) {
        // A wake-up tends to land the consumer on the caller's core, so it is kept for when the ring could fill.
        wakesOnBurst = nanos * FASTEST_BYTES_PER_NANO > capacityBytes() / 2;
        sleeper = Thread.currentThread();
        LockSupport.parkNanos(this, nanos);
        sleeper = null;
    }

    /** Releases the callers that wait for room, now and from now on. */
    public void beginClosing() {
        closing = true;
    }

    public boolean isClosing() {
        return closing;
    }

    /** Claims the whole ring if it is empty, so that every later claim fails and nothing can be left in it unseen. */
    public boolean trySeal() {
        // Before the claim, so that every caller that the seal turns away sees it.
        sealing = true;
        sealing = tryClaim(slots, 0) != FULL;
        return sealing;
    }

    /** Whether the seal is on or going on, so that a failed claim came too late and is no overload. */
    public boolean isSealing() {
        return sealing;
    }

    private void wake() {
        LockSupport.unpark(sleeper);
    }

    private long tryClaim(int count, int reserve) {
        if (reserve > 0 && !sequencer.hasAvailableCapacity(count + reserve)) {
            return FULL;
        }
        try {
            return sequencer.tryNext(count) - count + 1;
        } catch (InsufficientCapacityException full) {
            return FULL;
        }
    }

    private long awaitClaim(int count) {
        long first = FULL;
        long pause = FIRST_PAUSE_NANOS;
        boolean interrupted = false;
        while (first == FULL && !closing && !WriterThread.isCurrent() && !FullHeap.isAwaited()) {
            wake();
            // A pending interrupt would turn the pause into a spin.
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(this, pause);
            pause = Math.min(2 * pause, LAST_PAUSE_NANOS);
            first = tryClaim(count, 0);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return first;
    }
}
