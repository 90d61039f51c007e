package io.github.qlog4j.writer.traffic;

/**
 * The sizes of the packets that were sent last, since a {@code packet_lost} event has none. Each packet has one place,
 * which a later one may take, so the memory is fixed. For one thread.
 */
final class SentSizes {
    static final int UNKNOWN = -1;

    private static final int PLACES = 1 << 16;
    private static final long SIZE_MASK = 0xffff;
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    /** Each has a packet's key above its size. */
    private final long[] places = new long[PLACES];

    /** One trace's packets of a type get keys in a row, and so lie together in the cache. */
    static long keyOf(long traceId, long packetType, long packetNumber) {
        return ((traceId + 1) * GOLDEN_RATIO + packetType) * GOLDEN_RATIO / PLACES + packetNumber;
    }

    void put(long key, long size) {
        places[(int) key & (PLACES - 1)] = key << Short.SIZE | Math.min(size, SIZE_MASK);
    }

    long get(long key) {
        long place = places[(int) key & (PLACES - 1)];
        return (place & ~SIZE_MASK) == key << Short.SIZE ? place & SIZE_MASK : UNKNOWN;
    }
}
