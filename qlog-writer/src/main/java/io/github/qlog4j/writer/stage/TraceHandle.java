package io.github.qlog4j.writer.stage;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.CustomEvent;
import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.http3.Http3Events;
import io.github.qlog4j.api.loglevel.LoglevelEvents;
import io.github.qlog4j.api.noop.NoOpCustomEvent;
import io.github.qlog4j.api.qpack.QpackEvents;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.api.simulation.SimulationEvents;
import io.github.qlog4j.format.record.ConstantNumbers;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.writer.trace.ByteCopies;
import io.github.qlog4j.writer.trace.EventGates;
import io.github.qlog4j.writer.trace.TraceState;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Trace} that the application holds. Any thread may call it.
 *
 * <p>The agent must never refer to it, since a trace that its owner forgot to close is found by this object's becoming
 * unreachable. Its groups of events do refer to it, since a caller may hold only one of them.
 */
public final class TraceHandle extends StagedQuicEvents implements Trace {
    private final EventGates gates;

    private final StagedOtherEvents others;

    public TraceHandle(TraceState state, ThreadStages stages, EventGates gates) {
        super(state, stages);
        this.gates = gates;

        others = new StagedOtherEvents(this);
    }

    @Override
    public QuicEvents quic() {
        return this;
    }

    @Override
    public Http3Events http3() {
        return others;
    }

    @Override
    public QpackEvents qpack() {
        return others;
    }

    @Override
    public LoglevelEvents loglevel() {
        return others;
    }

    @Override
    public SimulationEvents simulation() {
        return others;
    }

    @Override
    public CustomEvent custom(@Nullable CustomEventType type) {
        if (type == null || !gate().allows(type)) {
            return NoOpCustomEvent.INSTANCE;
        }
        CustomEventStage stage = (CustomEventStage) begin(EventTable.CUSTOM);
        return stage == null ? NoOpCustomEvent.INSTANCE : stage.start(type);
    }

    @Override
    public boolean isOpen() {
        return !gate().isShut();
    }

    @Override
    public boolean isEnabled(@Nullable EventType type) {
        return type != null && gate().allows((int) ConstantNumbers.of(type));
    }

    @Override
    public boolean isEnabled(@Nullable CustomEventType type) {
        return type != null && gate().allows(type);
    }

    @Override
    public void setLevel(@Nullable Level level) {
        synchronized (state) {
            state.setGate(gates.of(level));
            copyGate();
        }
    }

    @Override
    public void setOdcid(byte @Nullable [] odcid) {
        setOdcid(odcid, 0, odcid == null ? 0 : odcid.length);
    }

    @Override
    public void setOdcid(byte @Nullable [] odcid, int odcidOffset, int odcidLength) {
        try {
            name(ByteCopies.copy(odcid, odcidOffset, odcidLength));
        } catch (OutOfMemoryError e) {
            stages.callFailed();
        }
    }

    @Override
    public void setOdcid(@Nullable ByteBuffer odcid) {
        try {
            name(ByteCopies.copy(odcid));
        } catch (OutOfMemoryError e) {
            stages.callFailed();
        }
    }

    @Override
    public void keep() {
        state.keepForOwner();
        copyStamp();
    }

    @Override
    public void close() {
        try {
            synchronized (state) {
                state.close();
                copyGate();
            }
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private void name(byte @Nullable [] ownCopy) {
        if (isOpen()) {
            state.rename(ownCopy);
        }
    }
}
