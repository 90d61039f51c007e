package io.github.qlog4j.writer.safety.stress;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.stage.RingEntrance;
import io.github.qlog4j.writer.stage.ThreadStages;
import io.github.qlog4j.writer.stage.TraceHandle;
import io.github.qlog4j.writer.trace.EventGates;
import io.github.qlog4j.writer.trace.StartTime;
import io.github.qlog4j.writer.trace.TraceNotices;
import io.github.qlog4j.writer.trace.TraceState;
import io.github.qlog4j.writer.trace.TraceTable;

/** A real trace on a ring with room for two packets, and no consumer: an actor plays that part. */
final class Rig {
    static final int NOTHING = 0;
    static final int TORN = -1;

    private static final EventGates GATES = new EventGates(Setting.EVENTS.byDefault(), false, Level.EXTRA);
    private static final TraceDescription SERVER = TraceDescription.of(VantagePoint.SERVER);

    final Ring ring = new Ring(128, false);
    final TraceNotices notices = new TraceNotices();
    final TraceState state = new TraceState(SERVER, new StartTime(0, 0), GATES.of(null), notices);
    final Trace trace;

    private final Counters counters = new Counters();

    /** Begins with the packets from 1 to this number in the ring. */
    Rig(int packets) {

        TraceTable table = new TraceTable(1);
        var unused = table.add(state);
        RingEntrance port = new RingEntrance(ring, table, counters, () -> 0, false);
        trace = new TraceHandle(state, new ThreadStages(port, ring.maxRecordWords()), GATES);
        for (int number = 1; number <= packets; number++) {
            log(number);
        }
    }

    /** The number is the time too, so that the record has it at both ends. */
    void log(int number) {
        trace.quic().packetSent(PacketType.ONE_RTT).packetNumber(number).log(number);
    }

    /** Consumes a packet, and returns its number. */
    int take() {
        long next = ring.position();
        if (!ring.isPublished(next)) {
            return NOTHING;
        }
        long[] words = ring.words();
        int at = ring.indexOf(next) + 1;
        int length = RecordLayout.lengthOf(words[at]);
        long number = words[at + RecordLayout.TIME];
        boolean whole = TraceState.idOf(words[at - 1]) == state.id()
                && number > 0
                && (words[at + length - 1] == number || words[at + length - 2] == number);
        ring.advanceTo(next + Ring.slotsFor(length));
        return whole ? (int) number : TORN;
    }

    /** The drops for a full ring, if the agent and the trace agree on them. */
    int dropped() {
        return counters.dropped(DropCause.RING_FULL) == state.drops() ? (int) state.drops() : TORN;
    }

    /** The events that came after the agent's close, if the trace marks no gap for them. */
    int tooLate() {
        return state.drops() == 0 ? (int) counters.dropped(DropCause.CLOSED) : TORN;
    }
}
