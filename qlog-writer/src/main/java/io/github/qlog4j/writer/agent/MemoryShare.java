package io.github.qlog4j.writer.agent;

import io.github.qlog4j.writer.consumer.RingConsumer;
import io.github.qlog4j.writer.page.PlainBuffers;

/** One consumer's part of {@code QLOG_MEMORY}, split between its ring, its plain buffers and its pages. */
record MemoryShare(int ringBytes, int plainBuffers, long pageBytes) {
    private static final long SMALLEST = 256 << 10;

    /** A ring of this size takes the largest event. */
    private static final long FULL_RING = 1 << 20;

    private static final long LARGEST_RING = 256 << 20;

    /** More would not stay in any cache. */
    private static final int MOST_PLAIN_BUFFERS = 512;

    /** Fewer than asked if the memory is too little for so many. */
    static int consumers(long memory, int asked) {
        return (int) Math.max(1, Math.min(asked, memory / SMALLEST));
    }

    /** @param onDemand whether few traces will need pages, so that the ring is all that bridges a slow write */
    static MemoryShare of(long bytes, boolean onDemand) {
        long wanted = Math.max(onDemand ? bytes / 2 : bytes / 8, FULL_RING);
        long ring = Long.highestOneBit(Math.min(bytes < 4 * FULL_RING ? bytes / 4 : wanted, LARGEST_RING));
        // The ring also has a flag for each slot, and spare words for a record that runs past its end.
        long rest = bytes
                - ring
                - ring / 8
                - Math.min(ring, FULL_RING) / 2
                - (onDemand ? ring / RingConsumer.RING_TO_CACHE : 0);
        long plainBuffers = Math.min(MOST_PLAIN_BUFFERS, rest / 8 / PlainBuffers.BUFFER_BYTES);
        return new MemoryShare((int) ring, (int) plainBuffers, rest - plainBuffers * PlainBuffers.BUFFER_BYTES);
    }
}
