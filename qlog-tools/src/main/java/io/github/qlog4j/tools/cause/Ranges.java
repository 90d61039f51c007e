package io.github.qlog4j.tools.cause;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A set of numbers that mostly grows at its end, such as the bytes of a stream. With too many holes, it fills the
 * first.
 */
final class Ranges {
    private static final int MAX_HOLES = 1024;

    /** All below it are in the set. */
    private long whole;

    /** From the start of each run beyond a hole to its end. */
    private @Nullable NavigableMap<Long, Long> later;

    /** The end is not included. */
    void add(long start, long end) {
        if (start <= whole) {
            whole = Math.max(whole, end);
        } else {
            later = later == null ? new TreeMap<>() : later;
            Map.Entry<Long, Long> before = later.floorEntry(start);
            long first = before != null && before.getValue() >= start ? before.getKey() : start;
            long last = later.merge(first, end, Math::max);
            for (Long next; (next = later.higherKey(first)) != null && next <= last; ) {
                last = later.merge(first, later.remove(next), Math::max);
            }
        }
        while (later != null && (later.firstKey() <= whole || later.size() > MAX_HOLES)) {
            whole = Math.max(whole, later.pollFirstEntry().getValue());
            later = later.isEmpty() ? null : later;
        }
    }

    boolean hasHoles() {
        return later != null;
    }

    boolean containsAll(long first, long last) {
        Map.Entry<Long, Long> run = later == null ? null : later.floorEntry(first);
        return last < whole || (run != null && last < run.getValue());
    }
}
