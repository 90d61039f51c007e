package io.github.qlog4j.writer.trace;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.writer.config.EventSelection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An agent's gates: the one that traces follow, and one for each level that a trace can have of its own. */
public final class Gates {
    private final Gate followed;
    private final Map<Level, Gate> fixed = new EnumMap<>(Level.class);

    public Gates(EventSelection selection, boolean flightRecorder, Level level) {
        followed = new Gate(selection, flightRecorder, level);
        for (Level own : Level.values()) {
            fixed.put(own, new Gate(selection, flightRecorder, own));
        }
    }

    public Gate of(@Nullable Level ownLevel) {
        return ownLevel == null ? followed : Objects.requireNonNull(fixed.get(ownLevel));
    }

    public void setLevel(Level level) {
        followed.setLevel(level);
    }

    public void shut() {
        followed.shut();
        fixed.values().forEach(Gate::shut);
    }
}
