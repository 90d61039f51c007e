package io.github.qlog4j.writer.trace;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.format.setting.EventSelection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An agent's gates: the one that traces follow, and one for each level that a trace can have of its own. */
public final class EventGates {
    private final EventGate followed;
    private final Map<Level, EventGate> fixed = new EnumMap<>(Level.class);

    /** An array, so that shutting them takes no heap. */
    private final EventGate[] all;

    public EventGates(EventSelection selection, boolean flightRecorder, Level level) {
        followed = new EventGate(selection, flightRecorder, level);
        for (Level own : Level.values()) {
            fixed.put(own, new EventGate(selection, flightRecorder, own));
        }
        all = Stream.concat(Stream.of(followed), fixed.values().stream()).toArray(EventGate[]::new);
    }

    public EventGate of(@Nullable Level ownLevel) {
        return ownLevel == null ? followed : Objects.requireNonNull(fixed.get(ownLevel));
    }

    public void setLevel(Level level) {
        followed.setLevel(level);
    }

    public void shut() {
        for (EventGate gate : all) {
            gate.shut();
        }
    }
}
