package io.github.qlog4j.writer.trace;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.format.record.ConstantNumbers;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.setting.EventSelection;
import java.util.Arrays;
import java.util.List;

/**
 * The filter that says which event types are logged, as one bit each. Many traces share a gate, so that a change of
 * level reaches all of them at once.
 *
 * <p>Callers read it without a lock, and changes take this object's. Once shut, it stays shut at any level.
 */
public final class EventGate {
    private static final byte KEPT = 1;
    private static final byte LEFT_OUT = 2;

    /** The gate of a closed trace. */
    static final EventGate SHUT = new EventGate(EventSelection.ALL, false, Level.OFF);

    static {
        SHUT.shut();
    }

    private final EventSelection selection;
    private final boolean passesFailures;
    private final boolean[] selected = new boolean[EventTable.CUSTOM];
    private volatile long low;
    private volatile long high;
    private volatile Level level;
    private volatile boolean shut;

    /** By name index; a lost update only means that a name is matched again. */
    private byte[] customVerdicts = new byte[0];

    /** @param passesFailures whether the events that trip the flight recorder pass at any level but off */
    EventGate(EventSelection selection, boolean passesFailures, Level level) {
        this.selection = selection;
        this.passesFailures = passesFailures;
        this.level = level;
        for (int type = 0; type < selected.length; type++) {
            selected[type] = selection.keeps(EventTable.namesOf(type));
        }
        setLevel(level);
    }

    public boolean allows(int type) {
        return ((type < Long.SIZE ? low : high) & 1L << type) != 0;
    }

    public boolean allows(CustomEventType type) {
        if (shut || !reaches(level, type.importance())) {
            return false;
        }
        try {
            return isSelected(type);
        } catch (OutOfMemoryError e) {
            // The verdict is unknown, and an event that the operator left out must not get in.
            return false;
        }
    }

    private boolean isSelected(CustomEventType type) {
        int index = ConstantNumbers.indexOf(type.name());
        byte[] verdicts = customVerdicts;
        if (index >= verdicts.length) {
            verdicts = Arrays.copyOf(verdicts, index + 64);
            customVerdicts = verdicts;
        }
        if (verdicts[index] == 0) {
            verdicts[index] = selection.keeps(List.of(type.toString())) ? KEPT : LEFT_OUT;
        }
        return verdicts[index] != LEFT_OUT;
    }

    public Level level() {
        return level;
    }

    public boolean isShut() {
        return shut;
    }

    synchronized void setLevel(Level newLevel) {
        long[] bits = new long[2];
        for (EventType event : EventType.values()) {
            int type = (int) ConstantNumbers.of(event);
            boolean failure = event == EventType.QUIC_CONNECTION_CLOSED || event == EventType.LOGLEVEL_ERROR;
            boolean forced = passesFailures && failure && newLevel != Level.OFF;
            if (!shut && (forced || (selected[type] && reaches(newLevel, event.importance())))) {
                bits[type / Long.SIZE] |= 1L << type;
            }
        }
        level = newLevel;
        low = bits[0];
        high = bits[1];
    }

    synchronized void shut() {
        shut = true;
        low = 0;
        high = 0;
    }

    private static boolean reaches(Level level, Importance importance) {
        return level == Level.EXTRA
                || (level == Level.BASE && importance != Importance.EXTRA)
                || (level == Level.CORE && importance == Importance.CORE);
    }
}
