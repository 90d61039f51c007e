package io.github.qlog4j.kafka.rebuild;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.kafka.topic.BadRecordException;
import io.github.qlog4j.kafka.topic.Fragment;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Decides which records of one partition make a file. Open files are not handed over: the next owner reads again from
 * where the oldest began, and drops what ends before {@link RebuildProgress#done}.
 *
 * <p>That needs each file to end in a way that the next owner can tell. One is the trace's last record. The other is a
 * split, which ends all files but those whose trace began after the split before. So a file that is open at the next
 * owner began either after the latest split, or with the first record of its trace.
 */
public final class RebuiltTraces {
    private static final int REMEMBERED_TRACES = 4096;
    private static final Place END = new Place(Long.MAX_VALUE, 0);

    private final Workspace workspace;
    private final PieceCodecs codecs;
    private final Reporter reporter;
    private final long splitPeriodMillis;
    private final RebuildProgress inherited;

    /** In the order in which they began. */
    private final Map<UUID, Open> open = new LinkedHashMap<>();

    /** How far the latest traces without an open file got, in case their records are on the topic twice. */
    private final Map<UUID, Place> closed = new LinkedHashMap<>();

    private long position;
    private long done;
    private long splitAt;
    private long splitMillis;

    private record Place(long index, int start) {
        boolean isAfter(Place other) {
            return index > other.index || (index == other.index && start > other.start);
        }
    }

    private static final class Open {
        final RebuiltFile file;
        final long firstOffset;
        final boolean fromBeginning;
        Place place;

        Open(RebuiltFile file, long firstOffset, boolean fromBeginning, Place place) {
            this.file = file;
            this.firstOffset = firstOffset;
            this.fromBeginning = fromBeginning;
            this.place = place;
        }
    }

    public RebuiltTraces(
            RebuildProgress inherited,
            long splitPeriodMillis,
            Workspace workspace,
            PieceCodecs codecs,
            Reporter reporter) {
        this.inherited = inherited;
        this.splitPeriodMillis = splitPeriodMillis;
        this.workspace = workspace;
        this.codecs = codecs;
        this.reporter = reporter;
        position = inherited.replayFrom();
        done = inherited.done();
        splitAt = inherited.splitAt();
        splitMillis = inherited.splitMillis();
    }

    public void accept(ConsumerRecord<byte[], byte[]> record, long nowMillis) throws IOException {
        long offset = record.offset();
        if (offset < position) {
            reporter.fault("The log of a partition was cut back", "its open files end at offset " + position);
            finish(trace -> true);
            done = offset;
            splitAt = offset;
        }
        position = offset;
        // The records' own time, so that reading a backlog splits as reading them live would have.
        long millis = Math.min(record.timestamp(), nowMillis);
        passTime(millis);
        if (open.isEmpty() && !isReplaying()) {
            splitAt = position;
            splitMillis = Math.max(splitMillis, millis);
        }
        try {
            route(Fragment.parse(record.key(), record.value()));
        } catch (BadRecordException e) {
            if (!isReplaying()) {
                reporter.fault(
                        "A record is skipped",
                        e.getMessage() + " (partition " + record.partition() + ", offset " + offset + ")");
            }
        }
        position = offset + 1;
    }

    /** Splits if that is due at this time. */
    public void passTime(long millis) throws IOException {
        if (!isReplaying() && !open.isEmpty() && millis - splitMillis >= splitPeriodMillis) {
            split();
            splitMillis = millis;
        }
    }

    /** Splits early while more than so many files are open. */
    public void limitTo(int files) throws IOException {
        while (open.size() > files && !isReplaying()) {
            reporter.notice(
                    "Too many traces are open, so their files are split early", open.size() + " in a partition");
            split();
        }
    }

    public RebuildProgress progress() {
        if (isReplaying()) {
            return inherited;
        }
        long oldest = open.isEmpty() ? position : open.values().iterator().next().firstOffset;
        return new RebuildProgress(oldest, position, splitAt, splitMillis);
    }

    private boolean isReplaying() {
        return position < done;
    }

    private void route(Fragment fragment) throws IOException, BadRecordException {
        Place place = new Place(fragment.piece().index(), fragment.start());
        Open trace = open.get(fragment.trace());
        Place reached = trace == null ? closed.get(fragment.trace()) : trace.place;
        if (reached != null && !place.isAfter(reached)) {
            return;
        }
        if (trace == null) {
            if (position < splitAt && !fragment.beginsTrace()) {
                remember(fragment.trace(), fragment.endsTrace() ? END : place);
                return;
            }
            trace = new Open(new RebuiltFile(workspace, codecs, reporter), position, fragment.beginsTrace(), place);
            open.put(fragment.trace(), trace);
        }
        trace.place = place;
        if (fragment.endsTrace()) {
            end(trace.file, fragment);
        } else {
            trace.file.add(fragment);
        }
    }

    private void end(RebuiltFile file, Fragment last) throws IOException, BadRecordException {
        open.remove(last.trace());
        remember(last.trace(), END);
        if (isReplaying()) {
            file.discard();
            return;
        }
        try {
            file.add(last);
        } catch (BadRecordException e) {
            file.finish();
            throw e;
        }
        file.finish();
    }

    private void split() throws IOException {
        finish(trace -> !trace.fromBeginning || trace.firstOffset < splitAt);
        splitAt = position;
    }

    private void finish(Predicate<Open> due) throws IOException {
        for (Iterator<Map.Entry<UUID, Open>> traces = open.entrySet().iterator(); traces.hasNext(); ) {
            Map.Entry<UUID, Open> trace = traces.next();
            if (due.test(trace.getValue())) {
                trace.getValue().file.finish();
                remember(trace.getKey(), trace.getValue().place);
                traces.remove();
            }
        }
    }

    private void remember(UUID trace, Place place) {
        closed.put(trace, place);
        if (closed.size() > REMEMBERED_TRACES) {
            closed.remove(closed.keySet().iterator().next());
        }
    }
}
