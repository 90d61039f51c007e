package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.TraceNote;
import io.github.qlog4j.format.record.ByteReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the interleaved notes and records of one consumer's segments into a {@link GatheredTrace} for each trace, which
 * is ready once its last note has come. For one thread.
 *
 * <p>Segments must come in their order. A lost block may have held any trace's records, so it puts all open traces in
 * doubt. The caller bounds memory, by watching {@link #heldBytes()} and calling {@link #spill()}.
 */
final class TraceGatherer extends StripeReader implements Closeable {
    private final LongPredicate wanted;
    private final SpillFile spill = new SpillFile();
    private final Map<Long, GatheredTrace> open = new LinkedHashMap<>();
    private final Queue<GatheredTrace> ready = new ArrayDeque<>();
    private Path segment = Path.of("");
    private long heldBytes;

    /** @param wanted says which traces of these stripes are */
    TraceGatherer(SegmentReading reading, int stripes, LongPredicate wanted) {
        super(reading, stripes);
        this.wanted = wanted;
    }

    void enter(Path nextSegment) {
        segment = nextSegment;
    }

    @Nullable
    GatheredTrace takeReady() {
        return ready.poll();
    }

    /** Of the records that open traces have in memory. */
    long heldBytes() {
        return heldBytes;
    }

    void spill() throws IOException {
        for (GatheredTrace trace : open.values()) {
            trace.spill();
        }
        heldBytes = 0;
    }

    /** Makes the open traces ready as far as they have got. */
    void releaseAll() {
        ready.addAll(open.values());
        open.clear();
        heldBytes = 0;
    }

    /** As {@link #releaseAll} for those with new records, and goes on gathering them. */
    void releaseNews(Predicate<GatheredTrace> isRead) {
        open.values().stream().filter(GatheredTrace::hasMore).forEach(ready::add);
        open.replaceAll((id, trace) -> trace.hasMore() ? trace.continuation(isRead.test(trace)) : trace);
        heldBytes = 0;
    }

    void doubtAll(boolean afterCrash) {
        open.values().forEach(trace -> trace.doubt(afterCrash));
    }

    @Override
    public void lostUpTo(long end) {
        doubtAll(false);
    }

    @Override
    void note(TraceNote note, boolean last) {
        if (wanted.test(note.id())) {
            GatheredTrace trace = traceOf(note.id());
            trace.add(note, last);
            if (last) {
                open.remove(note.id());
                heldBytes -= trace.heldBytes();
                ready.add(trace);
            }
        }
    }

    @Override
    void record(long traceId, long epochMicros, long events, ByteReader in, int start) {
        if (wanted.test(traceId)) {
            GatheredTrace trace = traceOf(traceId);
            heldBytes -= trace.heldBytes();
            trace.add(epochMicros, events, in.array(), start, in.position());
            heldBytes += trace.heldBytes();
        }
    }

    @Override
    public void close() throws IOException {
        spill.close();
    }

    private GatheredTrace traceOf(long id) {
        GatheredTrace trace = open.get(id);
        if (trace == null) {
            trace = new GatheredTrace(definitions, spill, segment);
            open.put(id, trace);
        }
        return trace;
    }
}
