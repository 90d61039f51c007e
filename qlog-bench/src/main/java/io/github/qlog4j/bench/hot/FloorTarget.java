package io.github.qlog4j.bench.hot;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.MultiProducerSequencer;
import com.lmax.disruptor.Sequence;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import java.util.concurrent.locks.LockSupport;

/**
 * The least that an event can cost: a clock read, a claim, a copy of 80 bytes and a publish, on a Disruptor sequencer
 * over a flat array with the size and slots of the agent's ring. Its consumer reads every word and then sleeps for a
 * millisecond; one that spun on the caller's heels would make the floor slower than it has to be.
 */
public class FloorTarget extends Target {
    private static final int RECORD_WORDS = 10;
    private static final int SLOT_WORDS = 4;
    private static final int RECORD_SLOTS = 3;
    private static final int SLOTS = (8 << 20) / Long.BYTES / SLOT_WORDS;
    private static final long SLEEP_NANOS = 1_000_000;

    private final MultiProducerSequencer sequencer = new MultiProducerSequencer(SLOTS, new BusySpinWaitStrategy());
    private final Sequence consumed = new Sequence();
    private final long[] ring = new long[SLOTS * SLOT_WORDS + RECORD_WORDS];
    private final long[] staged = new long[RECORD_WORDS];
    private final Thread consumer = new Thread(this::consume, "floor-consumer");
    private volatile long recordsRead;

    /** Kept so that the consumer's reads are not compiled away. */
    volatile long checksum;

    @Override
    public void start() {
        sequencer.addGatingSequences(consumed);
        consumer.setDaemon(true);
        consumer.start();
    }

    @Override
    public void drain() {
        while (consumed.get() < sequencer.getCursor()) {
            spin(POLL_NANOS);
        }
    }

    @Override
    void streamPacket(long number) {
        publish(number, System.nanoTime());
    }

    void publish(long number, long nanoTime) {
        long first;
        try {
            first = sequencer.tryNext(RECORD_SLOTS) - RECORD_SLOTS + 1;
        } catch (InsufficientCapacityException e) {
            throw new BenchmarkFailure("The floor's ring was full", e);
        }
        int at = indexOf(first);
        ring[at] = nanoTime;
        ring[at + 1] = number;
        System.arraycopy(staged, 2, ring, at + 2, RECORD_WORDS - 2);
        sequencer.publish(first);
    }

    @Override
    long stopAndCount() {
        drain();
        consumer.interrupt();
        return recordsRead;
    }

    private void consume() {
        long records = 0;
        long sum = 0;
        long next = 0;
        while (!Thread.currentThread().isInterrupted()) {
            for (long end = sequencer.getCursor(); next < end && sequencer.isAvailable(next); next += RECORD_SLOTS) {
                for (int i = 0; i < RECORD_WORDS; i++) {
                    sum += ring[indexOf(next) + i];
                }
                records++;
            }
            checksum = sum;
            recordsRead = records;
            consumed.set(next - 1);
            LockSupport.parkNanos(SLEEP_NANOS);
        }
    }

    private static int indexOf(long sequence) {
        return ((int) sequence & (SLOTS - 1)) * SLOT_WORDS;
    }
}
