package io.github.qlog4j.format.replay;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.format.compose.FilePosition;
import io.github.qlog4j.format.compose.GroupLabels;
import io.github.qlog4j.format.compose.PieceComposer;
import io.github.qlog4j.format.compose.PieceRecords;
import io.github.qlog4j.format.compose.TraceHeading;
import io.github.qlog4j.format.compose.TraceLedger;
import io.github.qlog4j.format.journal.JournalReader;
import io.github.qlog4j.format.journal.UnwrittenTrace;
import io.github.qlog4j.format.json.HeaderWriter;
import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.CompactDecoder;
import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.format.record.VocabularyTranslation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The JSON of an unfinished trace: the lines of its open file, and then the events that only the crash journal has.
 * There is no trailer, unless the file had it. For one thread.
 *
 * <p>The events that the file holds or reports as lost are counted as it is read, and as many are skipped in the
 * journal, so each comes once wherever the writer stopped. Events that are in neither become a warning.
 */
final class ReplayedLines implements JsonLines {
    private final JournalReplay replay;
    private final UnwrittenTrace trace;
    private final TraceHeading heading;
    private final FilePosition file = new FilePosition();
    private final PartSummary summary;
    private final TraceLedger ledger = new TraceLedger(1, GroupLabels.NONE);
    private final PieceRecords records = new PieceRecords();
    private final PieceComposer composer;
    private final CompactDecoder decoder;
    private final VocabularyTranslation translation;
    private @Nullable JsonLines part;
    private int nextRun;

    /** How many of the trace's events, lost ones included, are dealt with. */
    private long position;

    ReplayedLines(JournalReplay replay, UnwrittenTrace trace, NotedTrace note, @Nullable JsonLines part) {
        this.replay = replay;
        this.trace = trace;
        this.part = part;
        heading = note.heading();
        file.earlierEvents = note.earlierEvents();
        position = note.earlierEvents();
        summary = new PartSummary(replay.settings, heading.epochMicros(), file);
        records.ledgers = List.of(ledger);
        composer = new PieceComposer(replay.settings.style(), replay.names, replay.settings.maxTraceBytes());
        decoder = new CompactDecoder(
                replay.vocabulary, replay.journal.definitions().heads());
        translation = new VocabularyTranslation(replay.vocabulary, EventTable.VOCABULARY);
    }

    @Override
    public @Nullable ByteBuffer next() throws IOException {
        ByteBuffer lines = part == null ? null : nextOf(part);
        while (lines == null && !summary.ended && nextRun < trace.runs()) {
            decode(replay.journal.run(trace, nextRun++));
            lines = compose();
        }
        return lines;
    }

    @Override
    public void close() throws IOException {
        if (part != null) {
            part.close();
        }
    }

    private @Nullable ByteBuffer nextOf(JsonLines open) throws IOException {
        ByteBuffer lines = open.next();
        if (lines != null) {
            summary.follow(lines);
            return lines;
        }
        part = null;
        open.close();
        position += file.accountedFor;
        ledger.takenBy(0).bytes = summary.bytes;
        ledger.takenBy(0).stopped = summary.stopped;
        return null;
    }

    private void decode(JournalReader.Run run) {
        ByteReader in = run.records();
        // No byte makes more than two words.
        int most = 2 * in.remaining() + 2 * ControlRecords.WORDS;
        records.words = records.words.length < most ? new long[most] : records.words;
        records.length = 0;
        noteGapUpTo(run.position());
        long next = run.position();
        long micros = run.lastMicros();
        try {
            while (in.hasMore()) {
                int at = records.length;
                var unused = decoder.decode(in, micros, records.words, at);
                micros = records.words[at + RecordLayout.TIME];
                next += ControlRecords.eventsOf(records.words[at]);
                if (next > position) {
                    accept(at, next - position);
                    position = next;
                }
            }
        } catch (RuntimeException malformed) {
            // The checksum was right, so this is no damage of ours. The next run's position tells what is missing.
        }
        if (nextRun == trace.runs()) {
            records.words[records.length++] = ControlRecords.head(ControlRecords.END, 0);
            records.words[records.length++] = Math.max(micros, file.lastMicros);
        }
    }

    /** @param events how many of those that the record stands for are new */
    private void accept(int at, long events) {
        long[] words = records.words;
        if (ControlRecords.isControl(words[at])) {
            words[at] = ControlRecords.head(RecordLayout.typeOf(words[at]), events);
        } else if (!translation.translate(words, at)) {
            words[at] = ControlRecords.head(ControlRecords.FAILED, 1);
        }
        records.length = at + RecordLayout.lengthOf(words[at]);
    }

    /** Those events were in a damaged block, or in a piece that was refused or removed. */
    private void noteGapUpTo(long next) {
        if (next > position && ledger.takenBy(0).stopped) {
            ledger.takenBy(0).unreported += next - position;
        } else if (next > position) {
            file.lose(next - position, DropCause.WRITE_FAILED);
        }
        position = Math.max(position, next);
    }

    private @Nullable ByteBuffer compose() {
        byte[] header = file.nextIndex > 0
                ? null
                : new HeaderWriter(replay.settings.style(), replay.names)
                        .header(heading.description(), heading.groupId(), heading.epochMicros());
        composer.compose(file, heading.epochMicros(), header, 0, records);
        composer.commit(file, 0);
        file.nextIndex++;
        return composer.json.size() == 0 ? null : ByteBuffer.wrap(composer.json.bytes(), 0, composer.json.size());
    }
}
