package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.compose.TraceLedger;
import io.github.qlog4j.writer.delivery.Delivery;
import io.github.qlog4j.writer.page.HeldRecords;
import io.github.qlog4j.writer.trace.TraceState;
import org.jspecify.annotations.Nullable;

/**
 * The records that wait in memory to be written together, as the next piece of one trace's file or of the single stream
 * that all traces share. For the consumer's thread.
 *
 * <p>The records are all plain (words as in the ring, in one array) or all compact (varints in pooled pages). The form
 * is chosen only while it is empty.
 */
final class Backlog extends HeldRecords {
    static final long NOT_QUEUED = -1;

    /** The file's trace, or for a single stream the one that was opened first. */
    final TraceState trace;

    /** Where the records are if they are plain. */
    long @Nullable [] plain;

    /** Its place in the {@link UnsavedQueue}. */
    long unsavedAt = NOT_QUEUED;

    /** Whether its last piece filled up before the flush timer came. */
    boolean busy;

    /** The trace's position at its first record: how many events, lost ones included, were in earlier pieces. */
    long written;

    /** Rises from one backlog to the next in the order of their first records, which the links also follow. */
    long order;

    @Nullable
    Backlog older;

    @Nullable
    Backlog newer;

    /** In a file of one trace, that trace's. */
    @Nullable
    TraceLedger ledger;

    /** Each is made when it is first needed, which for most traces is at their end or never. */
    @Nullable
    Delivery delivery;

    @Nullable
    JournalEntry inJournal;

    Backlog(TraceState trace) {
        this.trace = trace;
    }
}
