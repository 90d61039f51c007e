package io.github.qlog4j.bench.script;

import java.util.Arrays;
import java.util.List;

/** A run of events, each with its pause after the one before. Immutable once built. */
public final class Script {
    private Occurrence[] events = new Occurrence[64];
    private long[] pauses = new long[64];
    private int size;

    Script() {}

    /** The scripts one after the other. */
    public static Script joined(List<Script> parts) {
        Script all = new Script();
        for (Script part : parts) {
            for (int i = 0; i < part.size; i++) {
                all.add(part.pauses[i], part.events[i]);
            }
        }
        return all;
    }

    public int size() {
        return size;
    }

    public Occurrence event(int index) {
        return events[index];
    }

    public long pauseNanos(int index) {
        return pauses[index];
    }

    void add(long pauseNanos, Occurrence event) {
        if (size == events.length) {
            events = Arrays.copyOf(events, 2 * size);
            pauses = Arrays.copyOf(pauses, 2 * size);
        }
        events[size] = event;
        pauses[size++] = pauseNanos;
    }
}
