package io.github.qlog4j.writer.report;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.writer.traffic.TrafficTotals;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** An agent's counters. Safe for any thread. */
public final class Counters implements Reporter.FaultCount {
    private final Map<Counter, AtomicLong> counts = zeros(Counter.class);
    private final Map<DropCause, AtomicLong> drops = zeros(DropCause.class);
    private final TrafficTotals traffic = new TrafficTotals();

    /** What the events tell, where the counters tell of the agent itself. */
    public TrafficTotals traffic() {
        return traffic;
    }

    public void add(Counter counter, long amount) {
        Objects.requireNonNull(counts.get(counter)).addAndGet(amount);
    }

    @Override
    public void addFault() {
        add(Counter.ERRORS, 1);
    }

    public void drop(DropCause cause, long events) {
        Objects.requireNonNull(drops.get(cause)).addAndGet(events);
    }

    /** Counts a call of the host that an {@code Error} cut short. The housekeeper reports it, as a caller must not. */
    public void callFailed() {
        add(Counter.FAILED_CALLS, 1);
        add(Counter.ERRORS, 1);
    }

    public long get(Counter counter) {
        return Objects.requireNonNull(counts.get(counter)).get();
    }

    public long dropped(DropCause cause) {
        return Objects.requireNonNull(drops.get(cause)).get();
    }

    private static <K extends Enum<K>> Map<K, AtomicLong> zeros(Class<K> keys) {
        Map<K, AtomicLong> map = new EnumMap<>(keys);
        for (K key : keys.getEnumConstants()) {
            map.put(key, new AtomicLong());
        }
        return map;
    }
}
