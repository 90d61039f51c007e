package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.trace.TraceState;
import java.util.Objects;

/**
 * All that the usual event needs of its {@link OnDemandTrace}, side by side in one array. As objects, 50,000 traces are
 * spread over so much memory that reaching one costs as much as encoding the event.
 *
 * <pre>
 * place   | stamp | what turns the callers' clock into nanoseconds since 1970 | the last time | position |
 * </pre>
 *
 * <p>While a trace has a place, its last time and position are only here. So whoever uses the object first
 * {@linkplain #release releases} it.
 */
final class TraceCache {
    private static final int STAMP = 0;
    private static final int CLOCK_OFFSET = 1;
    private static final int LAST_MICROS = 2;
    private static final int POSITION = 3;
    private static final int WORDS = 4;

    /** A large array as a rule begins 16 bytes into a cache line, and after so many words no place lies across two. */
    private static final int PADDING = 2;

    /** No stamp has it: ids begin at 1, and {@link #hold} turns down one that has wrapped around. */
    private static final long FREE = 0;

    /** Times up to the year 2200 leave room in a long of nanoseconds. */
    private static final long LATEST_START_MICROS = 7_258_000_000_000_000L;

    private final ConsumerGroup group;
    private final long[] places;
    private final int mask;
    private int held;

    TraceCache(ConsumerGroup group, long mostBytes) {
        this.group = group;
        mask = (int) Math.min(group.table.capacity(), Long.highestOneBit(mostBytes / WORDS / Long.BYTES)) - 1;
        places = new long[PADDING + (mask + 1) * WORDS];
    }

    /** Where the trace is, if its last event had this stamp too, and otherwise -1. */
    int find(long stamp) {
        int place = placeOf(stamp);
        return places[place + STAMP] == stamp && stamp != FREE ? place : -1;
    }

    /** Brings a place into the processor's cache. */
    long touch(long stamp) {
        return places[placeOf(stamp)];
    }

    /** An event's time in microseconds since 1970, which is never before that of the last. */
    long microsOf(int place, long nanoTime) {
        return Math.max(places[place + LAST_MICROS], (nanoTime + places[place + CLOCK_OFFSET]) / 1000);
    }

    void count(int place, long micros) {
        places[place + LAST_MICROS] = micros;
        places[place + POSITION]++;
    }

    /** Gives the trace its place, which another may have to leave. */
    void hold(OnDemandTrace trace) {
        if (trace.stamp == FREE || trace.startEpochMicros < 0 || trace.startEpochMicros > LATEST_START_MICROS) {
            return;
        }
        int place = placeOf(trace.id);
        free(place);
        places[place + STAMP] = trace.stamp;
        places[place + CLOCK_OFFSET] = trace.startEpochMicros * 1000 - trace.state.startNanos();
        places[place + LAST_MICROS] = trace.startEpochMicros + trace.lastMicros;
        places[place + POSITION] = trace.position;
        held++;
    }

    void release(OnDemandTrace trace) {
        if (TraceState.idOf(places[placeOf(trace.id) + STAMP]) == trace.id) {
            free(placeOf(trace.id));
        }
    }

    void releaseAll() {
        for (int place = PADDING; held > 0; place += WORDS) {
            free(place);
        }
    }

    private void free(int place) {
        long stamp = places[place + STAMP];
        if (stamp != FREE) {
            OnDemandTrace trace = (OnDemandTrace) Objects.requireNonNull(group.inSlotOf(stamp));
            trace.lastMicros = places[place + LAST_MICROS] - trace.startEpochMicros;
            trace.position = places[place + POSITION];
            places[place + STAMP] = FREE;
            held--;
        }
    }

    private int placeOf(long idOrStamp) {
        return PADDING + ((int) idOrStamp & mask) * WORDS;
    }
}
