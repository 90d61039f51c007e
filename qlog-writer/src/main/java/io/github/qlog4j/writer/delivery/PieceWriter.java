package io.github.qlog4j.writer.delivery;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.format.codec.PiecePacker;
import io.github.qlog4j.format.compose.PieceComposer;
import io.github.qlog4j.format.compose.PieceRecords;
import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.json.RegisteredNames;
import io.github.qlog4j.writer.delivery.Delivery.SinkPosition;
import io.github.qlog4j.writer.file.DiskLimitException;
import io.github.qlog4j.writer.file.FileSeries;
import io.github.qlog4j.writer.file.RestartException;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.sink.TraceSink;
import io.github.qlog4j.writer.trace.TraceState;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.ClosedByInterruptException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Turns a batch of records into compressed JSON (a piece), and hands that to each sink. For one consumer's thread.
 *
 * <p>Sinks fail independently, so each has its own position in the {@link Delivery}, and only sinks that are in step
 * share the bytes. What a sink throws is reported and not passed on: the events are counted as lost, and that sink's
 * next piece warns of them. The agent's counts of written and dropped events follow the first sink.
 */
public final class PieceWriter {
    private static final String ENCODING_FAULT = "qlog4j could not encode events";
    private static final String RESTART = "qlog4j begins a trace again";

    private final TraceLabels labels;
    private final List<Destination> destinations;
    private final WriteAhead writeAhead;
    private final Counters counters;
    private final Reporter reporter;
    private final PieceComposer composer;
    private final PiecePacker packer;
    private final PackedPiece piece;
    private final boolean piecesAreCopies;

    /** The deliveries whose first sink has a file open that it may want to end early. */
    private final Set<Delivery> inSeries = new LinkedHashSet<>();

    private PieceRecords records = new PieceRecords();
    private int packedBytes;

    public PieceWriter(
            DeliverySettings settings,
            TraceLabels labels,
            List<Destination> destinations,
            WriteAhead writeAhead,
            Counters counters,
            Reporter reporter) {
        this.labels = labels;
        this.destinations = destinations;
        this.writeAhead = writeAhead;
        this.counters = counters;
        this.reporter = reporter;
        composer = new PieceComposer(settings.style(), RegisteredNames.OF_THIS_JVM, settings.maxTraceBytes());
        packer = new PiecePacker(settings.ofWhole(), settings.ofPart());
        piece = new PackedPiece(labels, writeAhead);
        piecesAreCopies = settings.piecesAreCopies();
    }

    /** For a trace of which so many events come before its first piece. */
    public Delivery newDelivery(TraceState trace, long earlierEvents) {
        return new Delivery(trace, destinations.size(), earlierEvents);
    }

    /** Returns whether every sink that holds something of the trace took the piece. */
    public boolean write(Delivery delivery, PieceRecords content, boolean last) {
        records = content;
        boolean complete = true;
        boolean reusable = false;
        for (int sink = 0; sink < delivery.sinks.length; sink++) {
            SinkPosition position = delivery.sinks[sink];
            if (!position.finished) {
                boolean nextIsAlike = sink + 1 < delivery.sinks.length && areAlike(position, delivery.sinks[sink + 1]);
                int files = position.filesBefore;
                boolean taken = writeTo(delivery, sink, last, reusable);
                reusable = nextIsAlike && taken && position.filesBefore == files;
                complete &= taken || position.nextIndex == 0;
                if (last && !taken && position.nextIndex == 0) {
                    abandon(delivery, sink);
                }
            }
        }
        piece.trace = null;
        counters.add(Counter.PROGRESS, 1);
        return complete;
    }

    /** Ends the files that should not wait for their trace's next piece. */
    public void endFilesThatAreDue() {
        if (destinations.get(0).sink() instanceof FileSeries.Source source && source.isTimeToLook()) {
            for (Delivery delivery : inSeries) {
                SinkPosition position = delivery.sinks[0];
                try {
                    if (position.open instanceof FileSeries series && position.nextIndex > 0 && series.isDueToEnd()) {
                        endFile(delivery, position, series);
                    }
                } catch (RestartException e) {
                    position.restart();
                    reporter.fault(RESTART, e);
                } catch (IOException e) {
                    reporter.fault(destinations.get(0).fault(), e);
                }
            }
            piece.trace = null;
        }
    }

    public void close() {
        packer.close();
    }

    /** Gives up on the sinks that never took the trace's last piece. */
    void abandon(Delivery delivery) {
        for (int sink = 0; sink < delivery.sinks.length; sink++) {
            abandon(delivery, sink);
        }
    }

    private void abandon(Delivery delivery, int sink) {
        SinkPosition position = delivery.sinks[sink];
        TraceSink open = position.open;
        try {
            if (!position.finished && open != null) {
                open.abandon();
            }
        } catch (Throwable e) {
            reporter.fault(destinations.get(sink).fault(), e);
        }
        position.finished = true;
        if (sink == 0) {
            inSeries.remove(delivery);
        }
    }

    private boolean areAlike(SinkPosition one, SinkPosition other) {
        return records.ledgers.isEmpty()
                && !other.finished
                && (one.nextIndex == 0) == (other.nextIndex == 0)
                && (one.nextIndex > 0 || one.earlierEvents == other.earlierEvents)
                && one.hasEvents == other.hasEvents
                && one.lastMicros == other.lastMicros
                && one.unreported == 0
                && other.unreported == 0;
    }

    private boolean writeTo(Delivery delivery, int sink, boolean last, boolean alreadyPacked) {
        boolean packed = alreadyPacked;
        for (int tries = 1; ; tries++) {
            try {
                if (!packed) {
                    pack(delivery, sink, last);
                    packed = true;
                }
                deliverToRightFile(delivery, sink, last);
                commit(delivery, sink, last);
                return true;
            } catch (Throwable e) {
                // The host's own sink is asked again only if the heap was the cause beyond doubt.
                boolean ours = !packed || destinations.get(sink).sink() instanceof FileSeries.Source;
                if (!(ours ? FullHeap.allowsRetry(e, tries) : FullHeap.waitOut(e))) {
                    lose(
                            delivery.sinks[sink],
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

    private void deliverToRightFile(Delivery delivery, int sink, boolean last) throws IOException {
        SinkPosition position = delivery.sinks[sink];
        try {
            if (position.open instanceof FileSeries series
                    && position.nextIndex > 0
                    && series.isDueToEndBefore(piece)) {
                endFile(delivery, position, series);
                pack(delivery, sink, last);
            }
            deliver(delivery, sink);
        } catch (RestartException e) {
            position.restart();
            reporter.fault(RESTART, e);
            pack(delivery, sink, last);
            deliver(delivery, sink);
        }
    }

    private void endFile(Delivery delivery, SinkPosition position, FileSeries series) throws IOException {
        TraceState trace = delivery.trace;
        String nextName = series.reserveNextName(labels.fileName(trace));
        long earlierEvents = position.earlierEvents + (nextName == null ? 0 : position.accountedFor);
        composer.composeEarlyEnd(position, labels.epochMicros(trace), nextName);
        compress(trace, position, true);
        piece.endsTrace = false;
        piece.index = position.nextIndex;
        writeAhead.traceGoesOnIn(trace.id(), nextName, earlierEvents);
        try {
            // An interrupt from outside would close the file under the write.
            var unused = Thread.interrupted();
            series.endEarly(piece);
        } catch (IOException | RuntimeException | Error e) {
            writeAhead.traceGoesOnIn(trace.id(), position.announcedName, position.earlierEvents);
            throw e;
        }
        position.announcedName = nextName;
        position.earlierEvents = earlierEvents;
        position.beginFile();
        counters.add(Counter.BYTES_BEFORE_COMPRESSION, composer.json.size());
    }

    private void pack(Delivery delivery, int sink, boolean last) throws IOException {
        SinkPosition position = delivery.sinks[sink];
        composer.compose(
                position,
                labels.epochMicros(delivery.trace),
                position.nextIndex == 0 ? labels.header(delivery.trace) : null,
                sink,
                records);
        if (last) {
            composer.json.trailer();
        }
        compress(delivery.trace, position, last);
    }

    private void compress(TraceState trace, SinkPosition position, boolean last) throws IOException {
        piece.trace = trace;
        piece.last = last;
        piece.endsTrace = last;
        piece.events = composer.events;
        boolean whole = last && position.nextIndex == 0;
        piece.codec = packer.codec(whole);
        piece.bytes = packer.pack(composer.json.bytes(), composer.json.size(), whole);
        packedBytes = piece.bytes.limit();
    }

    private void deliver(Delivery delivery, int sink) throws IOException {
        SinkPosition position = delivery.sinks[sink];
        piece.index = position.nextIndex;
        if (composer.json.size() == 0 && !piece.last) {
            return;
        }
        TraceSink open = position.open;
        if (open == null) {
            open = destinations.get(sink).sink().open();
            position.open = open;
        }
        if (position.nextIndex == 0 && !piece.last && open instanceof FileSeries) {
            inSeries.add(delivery);
        }
        try {
            offer(open);
        } catch (ClosedByInterruptException e) {
            // Somebody interrupted this thread; the disk is not at fault.
            var unused = Thread.interrupted();
            offer(open);
        }
        position.nextIndex++;
    }

    private void offer(TraceSink sink) throws IOException {
        try {
            sink.write(piece);
        } finally {
            piece.bytes.order(ByteOrder.BIG_ENDIAN).limit(packedBytes).rewind();
        }
    }

    private void commit(Delivery delivery, int sink, boolean last) {
        composer.commit(delivery.sinks[sink], sink);
        delivery.sinks[sink].finished = last;
        if (sink == 0) {
            countEvents();
            counters.add(Counter.BYTES_BEFORE_COMPRESSION, composer.json.size());
            if (!destinations.get(sink).countsBytes() && (composer.json.size() > 0 || last)) {
                counters.add(Counter.BYTES_AFTER_COMPRESSION, packedBytes);
            }

            if (composer.failure != null) {
                reporter.fault(ENCODING_FAULT, composer.failure);
            }
            if (last && !inSeries.isEmpty()) {
                inSeries.remove(delivery);
            }
        }
    }

    private void countEvents() {
        if (!piecesAreCopies) {
            counters.add(Counter.WRITTEN, composer.events);
            counters.add(Counter.TRUNCATED, composer.truncated);
            counters.drop(DropCause.TRACE_SIZE_LIMIT, composer.omitted);
            counters.drop(DropCause.INTERNAL_ERROR, composer.failed);
        }
    }

    private void lose(SinkPosition position, int sink, DropCause cause) {
        int events = records.countEvents();
        position.lose(events + records.countLosses(sink), cause);
        if (sink == 0 && !piecesAreCopies) {
            counters.drop(cause, events);
        } else {
            counters.add(Counter.LOST_BY_SINKS, events);
        }
    }
}
