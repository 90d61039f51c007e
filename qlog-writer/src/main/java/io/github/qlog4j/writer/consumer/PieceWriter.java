package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.writer.codec.PiecePacker;
import io.github.qlog4j.writer.file.DiskLimitException;
import io.github.qlog4j.writer.file.RestartException;
import io.github.qlog4j.writer.privacy.Redactor;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.report.Reporter;
import io.github.qlog4j.writer.sink.TraceSink;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.ClosedByInterruptException;
import java.util.List;

/** Turns an output's waiting records into a piece for each sink, and accounts for every event whatever happens. */
final class PieceWriter {
    private final Plan plan;
    private final List<Destination> destinations;
    private final Spool spool;
    private final Records records;
    private final Counters counters;
    private final Reporter reporter;
    private final Composer composer;
    private final PiecePacker packer;
    private final PackedPiece piece;
    private int packedBytes;

    PieceWriter(
            Plan plan,
            List<Destination> destinations,
            Spool spool,
            Records records,
            Counters counters,
            Reporter reporter) {
        this.plan = plan;
        this.destinations = destinations;
        this.spool = spool;
        this.records = records;
        this.counters = counters;
        this.reporter = reporter;
        Redactor redactor = plan.redactors().get();
        Labels labels = new Labels(plan, redactor);
        composer = new Composer(plan, labels, redactor);
        packer = new PiecePacker(plan.ofWhole(), plan.ofPart());
        piece = new PackedPiece(labels);
    }

    /** Returns whether every sink that holds something of the output took the piece. */
    boolean write(Output output, boolean last) {
        records.length = output.words();
        output.remove(records.length, records.words);
        spool.takeGroups(output, records.groups);
        boolean complete = true;
        boolean reusable = false;
        for (int sink = 0; sink < output.lanes.length; sink++) {
            Lane lane = output.lanes[sink];
            if (!lane.finished) {
                boolean nextIsAlike = sink + 1 < output.lanes.length && areAlike(lane, output.lanes[sink + 1]);
                boolean taken = writeTo(output, sink, last, reusable);
                reusable = nextIsAlike && taken && piece.index == output.lanes[sink + 1].nextIndex;
                complete &= taken || lane.nextIndex == 0;
                if (last && !taken && lane.nextIndex == 0) {
                    abandon(output, sink);
                }
            }
        }
        piece.output = null;
        records.groups.clear();
        counters.add(Counter.PROGRESS, 1);
        return complete;
    }

    /** Gives up on the sinks that never took the output's last piece. */
    void abandon(Output output) {
        for (int sink = 0; sink < output.lanes.length; sink++) {
            abandon(output, sink);
        }
    }

    void close() {
        packer.close();
    }

    private void abandon(Output output, int sink) {
        Lane lane = output.lanes[sink];
        TraceSink open = lane.sink;
        try {
            if (!lane.finished && open != null) {
                open.abandon();
            }
        } catch (Throwable e) {
            reporter.fault(destinations.get(sink).fault(), e);
        }
        lane.finished = true;
    }

    private boolean areAlike(Lane lane, Lane other) {
        return !Composer.needsTallies(plan)
                && !other.finished
                && lane.nextIndex == other.nextIndex
                && lane.hasEvents == other.hasEvents
                && lane.lastMicros == other.lastMicros
                && lane.unreported == 0
                && other.unreported == 0;
    }

    private boolean writeTo(Output output, int sink, boolean last, boolean alreadyPacked) {
        Lane lane = output.lanes[sink];
        DropCause cause = DropCause.INTERNAL_ERROR;
        try {
            if (!alreadyPacked) {
                pack(output, sink, last);
            }
            cause = DropCause.WRITE_FAILED;
            try {
                deliver(lane, sink);
            } catch (RestartException e) {
                lane.restart();
                reporter.fault("qlog4j begins a trace again", e);
                pack(output, sink, last);
                deliver(lane, sink);
            }
        } catch (Throwable e) {
            lose(lane, sink, e instanceof DiskLimitException ? DropCause.DISK_LIMIT : cause);
            reporter.fault(
                    cause == DropCause.INTERNAL_ERROR
                            ? "qlog4j could not encode events"
                            : destinations.get(sink).fault(),
                    e);
            return false;
        } finally {
            // A sink may leave the flag set, and the next file operation would then fail.
            var unused = Thread.interrupted();
        }
        commit(lane, sink, last);
        return true;
    }

    private void pack(Output output, int sink, boolean last) throws IOException {
        composer.compose(output, sink, records, last);
        piece.output = output;
        piece.index = output.lanes[sink].nextIndex;
        piece.last = last;
        piece.events = composer.events;
        boolean whole = last && piece.index == 0;
        piece.codec = packer.codec(whole);
        piece.bytes = packer.pack(composer.json.bytes(), composer.json.size(), whole);
        packedBytes = piece.bytes.limit();
    }

    private void deliver(Lane lane, int sink) throws IOException {
        if (composer.json.size() == 0 && !piece.last) {
            return;
        }
        TraceSink open = lane.sink;
        if (open == null) {
            open = destinations.get(sink).sink().open();
            lane.sink = open;
        }
        try {
            offer(open);
        } catch (ClosedByInterruptException e) {
            // Somebody interrupted this thread; the disk is not at fault.
            var unused = Thread.interrupted();
            offer(open);
        }
        lane.nextIndex++;
    }

    private void offer(TraceSink sink) throws IOException {
        try {
            sink.write(piece);
        } finally {
            piece.bytes.order(ByteOrder.BIG_ENDIAN).limit(packedBytes).rewind();
        }
    }

    private void commit(Lane lane, int sink, boolean last) {
        composer.commit(sink);
        lane.hasEvents = composer.json.hasEvents();
        lane.lastMicros = composer.json.lastMicros();
        lane.accountedFor += composer.events + composer.reported;
        lane.unreported = 0;
        lane.finished = last;
        if (sink == 0) {
            counters.add(Counter.WRITTEN, composer.events);
            counters.add(Counter.TRUNCATED, composer.truncated);
            counters.add(Counter.BYTES_BEFORE_COMPRESSION, composer.json.size());
            if (!destinations.get(sink).countsBytes() && (composer.json.size() > 0 || last)) {
                counters.add(Counter.BYTES_AFTER_COMPRESSION, packedBytes);
            }
            counters.drop(DropCause.TRACE_SIZE_LIMIT, composer.omitted);
        }
    }

    private void lose(Lane lane, int sink, DropCause cause) {
        int events = records.countEvents();
        lane.lose(events + records.countLosses(sink), cause);
        if (sink == 0) {
            counters.drop(cause, events);
        } else {
            counters.add(Counter.LOST_BY_SINKS, events);
        }
    }
}
