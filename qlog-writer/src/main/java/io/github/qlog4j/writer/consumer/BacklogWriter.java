package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.compose.PieceRecords;
import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.writer.delivery.Delivery;
import io.github.qlog4j.writer.delivery.PieceWriter;
import io.github.qlog4j.writer.delivery.RefusedEndings;
import io.github.qlog4j.writer.page.CompactStore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Writes the waiting records of a file (its {@link Backlog}) to the sinks as one piece. It does so when asked, and when
 * a backlog is full or memory is short, to make room for the next record. For the consumer's thread.
 *
 * <p>A full backlog goes before any other. A backlog is empty after the write even if a sink refused it, and the
 * journal is told before and after, so that no event counts both as only in the journal and as written or lost.
 */
final class BacklogWriter {
    private static final long REFUSAL_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Backlogs backlogs;
    private final CompactStore store;
    private final FlightRecorder recorder;
    private final Journal journal;
    private final @Nullable OnDemandJournal onDemand;
    private final PieceWriter pieces;
    private final RefusedEndings endings;
    private final RingReader reader;
    private long refusedAt = System.nanoTime() - REFUSAL_NANOS;

    BacklogWriter(
            Backlogs backlogs,
            CompactStore store,
            FlightRecorder recorder,
            Journal journal,
            @Nullable OnDemandJournal onDemand,
            PieceWriter pieces,
            RingReader reader) {
        this.backlogs = backlogs;
        this.store = store;
        this.recorder = recorder;
        this.journal = journal;
        this.onDemand = onDemand;
        this.pieces = pieces;
        this.reader = reader;
        endings = new RefusedEndings(pieces);
    }

    /** Takes the heap that writing the backlog needs, so that a caller can wait until after it to forget the trace. */
    Delivery prepare(Backlog backlog) {
        if (backlog != backlogs.full()) {
            writeFull();
        }
        if (backlog.delivery == null) {
            backlog.delivery = pieces.newDelivery(backlog.trace, backlog.written);
        }
        return backlog.delivery;
    }

    void write(Backlog backlog) {
        Delivery delivery = prepare(backlog);
        backlog.busy = backlog == backlogs.full() && !journal.holdsRecordsOf(backlog);
        journal.beforePiece(backlog);
        try {
            var unused = pieces.write(delivery, backlogs.gather(backlog), false);
            refusedAt = delivery.wasRefused() ? System.nanoTime() : refusedAt;
        } finally {
            backlogs.clear(backlog);
            journal.afterPiece(backlog, false);
        }
    }

    /**
     * Whether a piece was refused within the last second. A backlog that can wait should then: refused, it would be
     * lost whole, with all the events that came before the fault.
     */
    boolean wasRefusedLately() {
        return System.nanoTime() - refusedAt < REFUSAL_NANOS;
    }

    /** @param lastMicros the time of the trace's last record */
    void writeLast(Backlog backlog, long lastMicros) {
        Delivery delivery = prepare(backlog);
        journal.beforePiece(backlog);
        try {
            PieceRecords records = backlogs.gather(backlog);
            if (backlog.ledger != null) {
                records.words[records.length++] = ControlRecords.head(ControlRecords.END, 0);
                records.words[records.length++] = lastMicros;
            }
            endings.writeLast(delivery, records);
        } finally {
            backlogs.clear(backlog);
            journal.afterPiece(backlog, true);
        }
    }

    /** Completes what the last record or a kept trace began, which must come before the next record. */
    void settle() {
        if (recorder.isHandingOver()) {
            makeRoom();
        }
        writeFull();
    }

    /** Clears the way for the record that the {@link RecordRouter} last turned down. */
    void makeRoom() {
        if (onDemand != null && !reader.isAbandoned()) {
            onDemand.writeFull();
        }
        do {
            writeFull();
            freePages();
        } while (!reader.isAbandoned() && !(recorder.handOver() && backlogs.full() == null));
    }

    void endFilesThatAreDue() {
        pieces.endFilesThatAreDue();
    }

    void retryEndings() {
        endings.retry();
    }

    void close() {
        Backlog singleStream = backlogs.singleStream();
        if (!reader.isAbandoned()) {
            if (singleStream != null && !prepare(singleStream).isFinished()) {
                writeLast(singleStream, 0);
            }
            endings.retry();
        }
        endings.abandon();
        pieces.close();
    }

    private void writeFull() {
        Backlog full = backlogs.full();
        if (full != null) {
            write(full);
        }
    }

    /** The oldest backlog is as a rule the largest, and the one that keeps the journal's oldest file. */
    private void freePages() {
        while (!reader.isAbandoned() && store.isShort()) {
            Backlog oldest = backlogs.oldest();
            if (oldest != null && oldest != backlogs.singleStream()) {
                write(oldest);
            } else if (store.pool().usedBytes() == 0 || !recorder.shrinkOne()) {
                store.pool().grow();
            }
        }
    }
}
