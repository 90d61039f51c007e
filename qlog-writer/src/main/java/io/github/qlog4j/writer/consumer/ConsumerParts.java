package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.privacy.RecordRedactor;
import io.github.qlog4j.format.privacy.Redactor;
import io.github.qlog4j.writer.delivery.Destination;
import io.github.qlog4j.writer.delivery.PieceWriter;
import io.github.qlog4j.writer.delivery.TraceLabels;
import io.github.qlog4j.writer.file.JournalFiles;
import io.github.qlog4j.writer.file.OnDemandFiles;
import io.github.qlog4j.writer.page.CompactStore;
import io.github.qlog4j.writer.page.PagePool;
import io.github.qlog4j.writer.page.PlainBuffers;
import io.github.qlog4j.writer.ring.Ring;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One consumer's parts, put together. All belong to its thread.
 *
 * <pre>
 * RingReader -> RecordRouter -+-> Backlogs -------+-> BacklogWriter -> a piece for each sink
 *                             +-> FlightRecorder -^ +-> FlushTimer -> Journal
 *                             +-> OnDemandJournal -> segments
 * </pre>
 */
final class ConsumerParts {
    final CompactStore store;
    final Backlogs backlogs;
    final FlightRecorder recorder;
    final OpenTraces traces;
    final RecordRouter router;
    final RingReader reader;
    final Journal journal;

    /** Null unless the mode is on-demand. */
    final @Nullable OnDemandJournal onDemand;

    final BacklogWriter writer;
    final FlushTimer timer;

    ConsumerParts(
            ConsumerGroup group,
            Ring ring,
            PagePool pool,
            PlainBuffers plainBuffers,
            List<Destination> destinations,
            @Nullable JournalFiles journalFiles,
            @Nullable OnDemandFiles onDemandFiles) {
        ConsumerSettings settings = group.settings;
        Redactor redactor = settings.redactors().get();
        TraceLabels labels = new TraceLabels(settings.delivery(), redactor);
        store = new CompactStore(pool);
        backlogs = new Backlogs(store, plainBuffers, ring.maxRecordWords());
        recorder = new FlightRecorder(settings.flightRecorder(), store, backlogs, group.counters);
        onDemand = onDemandFiles == null
                ? null
                : new OnDemandJournal(group, onDemandFiles, labels, ring.capacityBytes() / RingConsumer.RING_TO_CACHE);
        traces = new OpenTraces(group, backlogs, recorder, labels, destinations.size(), onDemand);
        router = new RecordRouter(group, traces, backlogs, recorder, onDemand, new RecordRedactor(redactor));
        LookAhead lookAhead = new LookAhead(group, store, onDemand == null ? null : onDemand.cache);
        reader = new RingReader(ring, router, backlogs, lookAhead, group.counters, group.reporter);
        journal = journalFiles == null
                ? Journal.NONE
                : new DirectoryJournal(group, journalFiles, backlogs, store, labels);
        PieceWriter pieces =
                new PieceWriter(settings.delivery(), labels, destinations, journal, group.counters, group.reporter);
        writer = new BacklogWriter(backlogs, store, recorder, journal, onDemand, pieces, reader);
        timer = new FlushTimer(settings, backlogs, writer, journal, lookAhead);
    }
}
