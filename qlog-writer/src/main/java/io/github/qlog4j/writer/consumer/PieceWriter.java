package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.writer.codec.PiecePacker;
import io.github.qlog4j.writer.file.DiskLimitException;
import io.github.qlog4j.writer.file.FileSeries;
import io.github.qlog4j.writer.file.RestartException;
import io.github.qlog4j.writer.privacy.Redactor;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.report.FullHeap;
import io.github.qlog4j.writer.report.Reporter;
import io.github.qlog4j.writer.sink.TraceSink;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.ClosedByInterruptException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Turns an output's waiting records into a piece for each sink, and accounts for every event whatever happens. */
final class PieceWriter {
    private static final String ENCODING_FAULT = "qlog4j could not encode events";
    private static final String RESTART = "qlog4j begins a trace again";

    private final Plan plan;
    private final Labels labels;
    private final List<Destination> destinations;
    private final Spool spool;
    private final Records records;
    private final Counters counters;
    private final Reporter reporter;
    private final Composer composer;
    private final PiecePacker packer;
    private final PackedPiece piece;
    /** The outputs whose first sink has a file open that it may want to end early. */
    private final Set<Output> inSeries = new LinkedHashSet<>();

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
        labels = new Labels(plan, redactor);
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
                int files = lane.restarts;
                boolean taken = writeTo(output, sink, last, reusable);
                reusable = nextIsAlike && taken && lane.restarts == files;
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

    /** Ends the files that should not wait for their trace's next piece. */
    void endFilesThatAreDue() {
        if (destinations.get(0).sink() instanceof FileSeries.Source source && source.isTimeToLook()) {
            for (Output output : inSeries) {
                try {
                    if (output.lanes[0].sink instanceof FileSeries series
                            && output.lanes[0].nextIndex > 0
                            && series.isDueToEnd()) {
                        endFile(output, 0, series);
                    }
                } catch (RestartException e) {
                    output.lanes[0].restart();
                    reporter.fault(RESTART, e);
                } catch (IOException e) {
                    reporter.fault(destinations.get(0).fault(), e);
                }
            }
            piece.output = null;
        }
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
        if (sink == 0) {
            inSeries.remove(output);
        }
    }

    private boolean areAlike(Lane lane, Lane other) {
        return !Composer.needsTallies(plan)
                && !other.finished
                && (lane.nextIndex == 0) == (other.nextIndex == 0)
                && (lane.nextIndex > 0 || lane.earlierEvents == other.earlierEvents)
                && lane.hasEvents == other.hasEvents
                && lane.lastMicros == other.lastMicros
                && lane.unreported == 0
                && other.unreported == 0;
    }

    private boolean writeTo(Output output, int sink, boolean last, boolean alreadyPacked) {
        Lane lane = output.lanes[sink];
        boolean packed = alreadyPacked;
        for (int tries = 1; ; tries++) {
            try {
                if (!packed) {
                    pack(output, sink, last);
                    packed = true;
                }
                deliverToRightFile(output, sink, last);
                commit(output, sink, last);
                return true;
            } catch (Throwable e) {
                // The host's own sink is asked again only if the heap was the cause beyond doubt.
                boolean ours = !packed || destinations.get(sink).sink() instanceof FileSeries.Source;
                if (!(ours ? FullHeap.allowsRetry(e, tries) : FullHeap.waitOut(e))) {
                    lose(
                            lane,
                            sink,
                            !packed
                                    ? DropCause.INTERNAL_ERROR
                                    : e instanceof DiskLimitException ? DropCause.DISK_LIMIT : DropCause.WRITE_FAILED);
                    reporter.fault(packed ? destinations.get(sink).fault() : ENCODING_FAULT, e);
                    return false;
                }
                packed = false;
            } finally {
                // A sink may leave the flag set, and the next file operation would then fail.
                var unused = Thread.interrupted();
            }
        }
    }

    private void deliverToRightFile(Output output, int sink, boolean last) throws IOException {
        Lane lane = output.lanes[sink];
        try {
            if (lane.sink instanceof FileSeries series && lane.nextIndex > 0 && series.isDueToEndBefore(piece)) {
                endFile(output, sink, series);
                pack(output, sink, last);
            }
            deliver(output, sink);
        } catch (RestartException e) {
            lane.restart();
            reporter.fault(RESTART, e);
            pack(output, sink, last);
            deliver(output, sink);
        }
    }

    private void endFile(Output output, int sink, FileSeries series) throws IOException {
        Lane lane = output.lanes[sink];
        String nextName = series.reserveNextName(labels.fileName(output));
        composer.composeEarlyEnd(output, sink, nextName);
        compress(output, sink, true);
        piece.index = lane.nextIndex;
        // An interrupt from outside would close the file under the write.
        var unused = Thread.interrupted();
        series.endEarly(piece);
        lane.earlierEvents += nextName == null ? 0 : lane.accountedFor;
        lane.beginFile();
        counters.add(Counter.BYTES_BEFORE_COMPRESSION, composer.json.size());
    }

    private void pack(Output output, int sink, boolean last) throws IOException {
        composer.compose(output, sink, records, last);
        compress(output, sink, last);
    }

    private void compress(Output output, int sink, boolean last) throws IOException {
        piece.output = output;

        piece.last = last;
        piece.events = composer.events;
        boolean whole = last && output.lanes[sink].nextIndex == 0;
        piece.codec = packer.codec(whole);
        piece.bytes = packer.pack(composer.json.bytes(), composer.json.size(), whole);
        packedBytes = piece.bytes.limit();
    }

    private void deliver(Output output, int sink) throws IOException {
        Lane lane = output.lanes[sink];
        piece.index = lane.nextIndex;
        if (composer.json.size() == 0 && !piece.last) {
            return;
        }
        TraceSink open = lane.sink;
        if (open == null) {
            open = destinations.get(sink).sink().open();
            lane.sink = open;
        }
        if (lane.nextIndex == 0 && !piece.last && open instanceof FileSeries) {
            inSeries.add(output);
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

    private void commit(Output output, int sink, boolean last) {
        Lane lane = output.lanes[sink];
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
            counters.drop(DropCause.INTERNAL_ERROR, composer.failed);
            if (composer.failure != null) {
                reporter.fault(ENCODING_FAULT, composer.failure);
            }
            if (last && !inSeries.isEmpty()) {
                inSeries.remove(output);
            }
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
