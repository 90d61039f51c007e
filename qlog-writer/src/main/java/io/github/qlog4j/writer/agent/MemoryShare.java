package io.github.qlog4j.writer.agent;

/** One consumer's part of {@code QLOG_MEMORY}, split between its ring and its pages. */
record MemoryShare(int ringBytes, long pageBytes) {
    private static final long SMALLEST = 256 << 10;

    /** A ring of this size takes the largest event. */
    private static final long FULL_RING = 1 << 20;

    private static final long LARGEST_RING = 256 << 20;

    /** Fewer than asked if the memory is too little for so many. */
    static int consumers(long memory, int asked) {
        return (int) Math.max(1, Math.min(asked, memory / SMALLEST));
    }

    static MemoryShare of(long bytes) {
        long ring = Long.highestOneBit(Math.min(Math.min(bytes / 4, LARGEST_RING), Math.max(bytes / 8, FULL_RING)));
        // The ring also has a flag for each slot, and spare words for a record that runs past its end.
        return new MemoryShare((int) ring, bytes - ring - ring / 8 - Math.min(ring, FULL_RING) / 2);
    }
}
