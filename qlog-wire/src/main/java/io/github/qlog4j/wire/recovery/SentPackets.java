package io.github.qlog4j.wire.recovery;

/**
 * The packets of one number space that are neither acknowledged nor lost, in a ring with one word for each number.
 * Times are microseconds, and only their differences count.
 */
final class SentPackets {
    static final int IN_FLIGHT = 1;
    static final int ACK_ELICITING = 2;
    static final int ZERO_RTT = 4;

    /** What {@link #get} gives for a number that is settled or was skipped. */
    static final long NONE = 0;

    /** 512 KiB for a peer that acknowledges nothing. With full packets it is 80 MB in flight. */
    static final int MAX_PACKETS = 1 << 16;

    private static final int PRESENT = 8;
    private static final int SIZE_SHIFT = 4;
    private static final int TIME_SHIFT = 20;
    private static final int FIRST_CAPACITY = 8;

    private long[] ring = new long[0];
    private long first;
    private long end;
    private long bytesInFlight;

    static boolean has(long packet, int flag) {
        return (packet & flag) != 0;
    }

    /** The microseconds from the packet's sending until this time. */
    static long age(long packet, long micros) {
        return (micros - (packet >> TIME_SHIFT)) << TIME_SHIFT >> TIME_SHIFT;
    }

    /** The lowest number that may be waiting. */
    long first() {
        return first;
    }

    /** One more than the highest number that was sent. */
    long end() {
        return end;
    }

    long bytesInFlight() {
        return bytesInFlight;
    }

    void add(long number, long micros, int size, int flags) {
        if (number < first) {
            return;
        }
        while (first < end && number - first >= MAX_PACKETS) {
            remove(first);
        }
        if (first == end) {
            first = number;
            end = number;
        }
        if (number - first >= ring.length) {
            grow((int) (number - first) + 1);
        }
        end = Math.max(end, number + 1);
        if (get(number) == NONE) {
            ring[index(number)] = micros << TIME_SHIFT | (long) (size & 0xffff) << SIZE_SHIFT | flags | PRESENT;
            bytesInFlight += inFlight(get(number));
        }
    }

    /** For a number from {@link #first} and below {@link #end}. */
    long get(long number) {
        return ring[index(number)];
    }

    /** For such a number too. Returns the packet. */
    long remove(long number) {
        long packet = get(number);
        ring[index(number)] = NONE;
        bytesInFlight -= inFlight(packet);
        while (first < end && get(first) == NONE) {
            first++;
        }
        return packet;
    }

    private static long inFlight(long packet) {
        return has(packet, IN_FLIGHT) ? packet >> SIZE_SHIFT & 0xffff : 0;
    }

    private int index(long number) {
        return (int) number & (ring.length - 1);
    }

    private void grow(int needed) {
        long[] larger = new long[Math.max(FIRST_CAPACITY, Integer.highestOneBit(2 * needed - 1))];
        for (long number = first; number < end; number++) {
            larger[(int) number & (larger.length - 1)] = get(number);
        }
        ring = larger;
    }
}
