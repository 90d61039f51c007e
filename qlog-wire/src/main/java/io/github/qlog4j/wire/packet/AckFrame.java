package io.github.qlog4j.wire.packet;

import java.util.Arrays;

/** The ACK frame that was read last. Its ranges are in the order of the wire, the highest first. */
public final class AckFrame {
    private long[] bounds = new long[16];
    private int count;
    private long delayNanos;

    public int rangeCount() {
        return count;
    }

    public long first(int range) {
        return bounds[2 * range];
    }

    public long last(int range) {
        return bounds[2 * range + 1];
    }

    public long delayNanos() {
        return delayNanos;
    }

    /** Reads up to the ECN counts, and fails the cursor if a range goes below zero. */
    void read(ByteCursor in, int delayExponent) {
        long last = in.varint();
        long delay = in.varint();
        delayNanos = (Math.min(delay, (Long.MAX_VALUE / 1000) >> delayExponent) * 1000) << delayExponent;
        long further = in.varint();
        count = 0;
        while (!in.hasFailed()) {
            long first = last - in.varint();
            if (first < 0) {
                in.fail();
                return;
            }
            add(first, last);
            if (count > further) {
                return;
            }
            last = Math.max(-1, first - in.varint() - 2);
        }
    }

    private void add(long first, long last) {
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * count] = first;
        bounds[2 * count + 1] = last;
        count++;
    }
}
