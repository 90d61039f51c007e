package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.compose.PieceRecords;
import io.github.qlog4j.format.compose.TraceLedger;
import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.writer.page.CompactStore;
import io.github.qlog4j.writer.page.PlainBuffers;
import io.github.qlog4j.writer.trace.TraceState;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All records that one consumer holds for writing: a {@link Backlog} for each file, linked from the oldest. It chooses
 * their form, and never writes. For the consumer's thread.
 *
 * <p>Plain records are the quickest to take in and to turn into JSON, so a backlog gets a plain buffer while few traces
 * are active, or if it is busy. All others are compact.
 *
 * <p>{@link #makeRoomFor} comes before each {@link #add}. A {@link #full} backlog must be written before anything else
 * is added or written, since it may lie in the one array that all are decoded to.
 */
final class Backlogs {
    /** Up to so many active traces, a piece for each in every flush interval costs a few percent of a core. */
    static final int FEW = 256;

    private static final int PIECE_WORDS = PieceRecords.PIECE_WORDS;

    final UnsavedQueue unsaved = new UnsavedQueue();

    private final CompactStore store;
    private final PlainBuffers plainBuffers;

    /**
     * Where compact records are decoded to. A single stream, which has none, keeps its records here, and a record that
     * is longer than a piece waits here to go out at once.
     */
    private final long[] gathered;

    /** The traces that have records in a single stream's backlog, or the one of the piece being written. */
    private final List<TraceLedger> ledgers = new ArrayList<>(PIECE_WORDS / (2 * ControlRecords.WORDS) + 1);

    private final PieceRecords piece = new PieceRecords();
    private @Nullable Backlog singleStream;
    private @Nullable Backlog oldest;
    private @Nullable Backlog newest;
    private @Nullable Backlog full;
    private long lastOrder;
    private long now;

    Backlogs(CompactStore store, PlainBuffers plainBuffers, int maxRecordWords) {
        this.store = store;
        this.plainBuffers = plainBuffers;
        gathered = new long[Math.max(PIECE_WORDS, maxRecordWords) + 2 * ControlRecords.WORDS];
        piece.ledgers = ledgers;
    }

    /** The backlog of all traces, which is made for the first that is given. */
    Backlog ofSingleStream(TraceState first) {
        if (singleStream == null) {
            singleStream = new Backlog(first);
        }
        return singleStream;
    }

    @Nullable
    Backlog singleStream() {
        return singleStream;
    }

    void setTime(long nanoTime) {
        now = nanoTime;
    }

    boolean isCrowded() {
        return unsaved.size() > FEW;
    }

    /** The backlog that must be written before anything else is added or written, if any. */
    @Nullable
    Backlog full() {
        return full;
    }

    @Nullable
    Backlog oldest() {
        return oldest;
    }

    /** The {@link Backlog#order} of the newest so far. */
    long lastOrder() {
        return lastOrder;
    }

    /** Whether a record of this length can be added. If not, the backlog is {@link #full} or the pages are short. */
    boolean makeRoomFor(Backlog backlog, int words) {
        unsaved.makeRoomFor(backlog);
        // One more may go in front of it, to say whose it is.
        boolean fits = backlog.words() + ControlRecords.WORDS + words <= PIECE_WORDS;
        if (backlog.isEmpty()) {
            chooseForm(backlog, fits);
        } else if (!fits) {
            full = backlog;
            return false;
        }
        return backlog.plain != null || store.makeRoomFor(words);
    }

    void add(OpenTrace trace, long[] record, int at, long micros) {
        Backlog backlog = trace.backlog;
        if (backlog.isEmpty()) {
            enlist(backlog);
            backlog.ledger = backlog == singleStream ? null : trace.ledger;
        }
        unsaved.add(backlog, now);
        long[] plain = backlog.plain;
        if (plain == null) {
            store.append(backlog, record, at, micros);
            return;
        }
        if (backlog == singleStream) {
            sayWhose(Objects.requireNonNull(trace.ledger), backlog, plain);
        }
        System.arraycopy(record, at, plain, backlog.words(), RecordLayout.lengthOf(record[at]));
        plain[backlog.words() + RecordLayout.TIME] = micros;
        backlog.count(record[at]);
        if (plain == gathered && backlog.words() > PIECE_WORDS - ControlRecords.WORDS) {
            full = backlog;
        }
    }

    /**
     * The backlog's records as plain ones, with room for one control record more. They are valid until {@link #clear}.
     */
    PieceRecords gather(Backlog backlog) {
        long[] plain = backlog.plain;
        piece.words = plain == null ? gathered : plain;
        piece.length = plain == null ? store.decode(backlog, gathered, 0) : backlog.words();
        if (backlog.ledger != null) {
            ledgers.add(backlog.ledger);
        }
        return piece;
    }

    /** Empties a backlog whose records have been written. */
    void clear(Backlog backlog) {
        ledgers.clear();
        unsaved.remove(backlog);
        if (!backlog.isEmpty()) {
            delist(backlog);
        }
        full = full == backlog ? null : full;
        backlog.written += backlog.span();
        store.free(backlog);
        dropPlainBuffer(backlog);
    }

    long usedBytes() {
        return store.pool().usedBytes() + plainBuffers.usedBytes();
    }

    long capacityBytes() {
        return store.pool().capacityBytes() + plainBuffers.capacityBytes();
    }

    private void chooseForm(Backlog backlog, boolean fitsAPiece) {
        dropPlainBuffer(backlog);
        if (!fitsAPiece || backlog == singleStream) {
            backlog.plain = gathered;
        } else if (backlog.busy || !isCrowded()) {
            backlog.plain = plainBuffers.take();
        }
    }

    private void dropPlainBuffer(Backlog backlog) {
        long[] plain = backlog.plain;
        if (plain != null && plain != gathered) {
            plainBuffers.giveBack(plain);
        }
        backlog.plain = null;
    }

    private void sayWhose(TraceLedger ledger, Backlog backlog, long[] plain) {
        if (ledgers.isEmpty() || ledgers.get(ledgers.size() - 1) != ledger) {
            plain[backlog.words()] = ControlRecords.head(ControlRecords.GROUP, ledgers.size());
            backlog.count(plain[backlog.words()]);
            ledgers.add(ledger);
        }
    }

    private void enlist(Backlog backlog) {
        backlog.order = ++lastOrder;
        backlog.older = newest;
        if (newest == null) {
            oldest = backlog;
        } else {
            newest.newer = backlog;
        }
        newest = backlog;
    }

    private void delist(Backlog backlog) {
        if (backlog.older == null) {
            oldest = backlog.newer;
        } else {
            backlog.older.newer = backlog.newer;
        }
        if (backlog.newer == null) {
            newest = backlog.older;
        } else {
            backlog.newer.older = backlog.older;
        }
        backlog.older = null;
        backlog.newer = null;
    }
}
