package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.fault.WriterThread;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.writer.config.Clocks;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.option.Overflow;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.stage.TraceHandle;
import io.github.qlog4j.writer.trace.EventGates;
import io.github.qlog4j.writer.trace.StartTime;
import io.github.qlog4j.writer.trace.TraceState;
import io.github.qlog4j.writer.trace.TraceTable;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Gives a connection its trace, if there is a place for it, without touching a ring or a file. */
final class TraceAdmission {
    static final Trace NO_TRACE = Qlog.disabled().openTrace(null, VantagePoint.UNKNOWN);

    private final EventGates gates;

    private final List<Shard> shards;
    private final TraceTable table;
    private final Counters counters;
    private final Clocks clocks;
    private final boolean blocks;
    private final ShardChoice choice;
    private final FilterNote filterNote;

    TraceAdmission(AgentSetup setup, List<Shard> shards, TraceTable table, EventGates gates, Counters counters) {
        this.gates = gates;
        this.shards = shards;
        this.table = table;
        this.counters = counters;
        clocks = setup.clocks();
        choice = new ShardChoice(shards);
        filterNote = new FilterNote(gates.of(Level.EXTRA));
        blocks = setup.settings().get(Setting.OVERFLOW) == Overflow.BLOCK;
    }

    Trace open(TraceDescription description, byte @Nullable [] odcid, @Nullable Level level, OptionalLong startedAt) {
        if (isClosed()) {
            return NO_TRACE;
        }
        Shard shard = choice.forThisThread();
        StartTime now = StartTime.now(clocks);
        TraceState state = new TraceState(
                filterNote.addTo(description),
                startedAt.isPresent() ? now.movedTo(startedAt.getAsLong()) : now,
                gates.of(level),
                shard.consumer().notices());
        state.setOdcid(odcid == null ? null : odcid.clone());
        TraceHandle handle = new TraceHandle(state, shard.stages(), gates);
        state.watch(handle);
        if (!table.add(state) && !(blocks && awaitPlace(state))) {
            state.unwatch();
            counters.add(Counter.TRACES_REFUSED, 1);
            return NO_TRACE;
        }
        handle.copyStamp();
        state.notices().opened();
        return handle;
    }

    /** Where nothing may be lost, it is worth waiting for closed traces to give up their places. */
    private boolean awaitPlace(TraceState state) {
        while (true) {
            boolean hope =
                    shards.stream().anyMatch(shard -> shard.consumer().notices().closing() > 0);
            if (table.add(state)) {
                return true;
            }
            if (!hope || isClosed() || WriterThread.isCurrent() || FullHeap.isAwaited()) {
                return false;
            }
            shards.forEach(shard -> shard.consumer().wake());
            LockSupport.parkNanos(1_000_000);
        }
    }

    private boolean isClosed() {
        return gates.of(null).isShut();
    }
}
