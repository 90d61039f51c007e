package io.github.qlog4j.format.replay;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.format.compose.FilePosition;
import io.github.qlog4j.format.compose.PieceComposer;
import io.github.qlog4j.format.compose.PieceRecords;
import io.github.qlog4j.format.compose.TraceHeading;
import io.github.qlog4j.format.journal.JournalDefinitions;
import io.github.qlog4j.format.json.HeaderWriter;
import io.github.qlog4j.format.json.JsonStyle;
import io.github.qlog4j.format.json.RegisteredNames;
import io.github.qlog4j.format.record.CompactDecoder;
import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.format.record.RecordVocabulary;
import io.github.qlog4j.format.record.VocabularyTranslation;
import io.github.qlog4j.format.segment.GatheredTrace;
import io.github.qlog4j.format.segment.GatheredTraces;
import io.github.qlog4j.format.segment.SegmentReading;
import io.github.qlog4j.format.setting.Quantities;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The qlog of traces out of on-demand segments: one whole file after another, as their agent would have written them.
 */
public final class SegmentLines implements JsonLines {
    private final GatheredTraces traces;
    private final @Nullable Schema schema;
    private final Format format;
    private final SegmentReading reading;
    private final PieceRecords records = new PieceRecords();
    private @Nullable Chain chain;
    private @Nullable GatheredTrace trace;
    private FilePosition file = new FilePosition();
    private long startMicros;

    /** What all traces with the same definitions share. */
    private final class Chain {
        final JournalDefinitions definitions;
        final PieceComposer composer;
        final HeaderWriter headers;
        final CompactDecoder decoder;
        final VocabularyTranslation translation;

        Chain(JournalDefinitions definitions) {
            this.definitions = definitions;
            JsonStyle logged = JournalSettings.styleOf(definitions, format);
            JsonStyle style = schema == null ? logged : new JsonStyle(schema, format, logged.timeFormat());
            RegisteredNames names = new DefinedNames(definitions);
            RecordVocabulary vocabulary = definitions.vocabulary().orElseThrow();
            composer = new PieceComposer(style, names, Quantities.UNLIMITED);
            headers = new HeaderWriter(style, names);
            decoder = new CompactDecoder(vocabulary, definitions.heads());
            translation = new VocabularyTranslation(vocabulary, EventTable.VOCABULARY);
        }
    }

    /** @param schema null for that of the agent */
    public SegmentLines(GatheredTraces traces, @Nullable Schema schema, Format format, SegmentReading reading) {
        this.traces = traces;
        this.schema = schema;
        this.format = format;
        this.reading = reading;
        records.words = new long[PieceRecords.PIECE_WORDS + RecordLayout.MAX_WORDS + 1];
    }

    @Override
    public @Nullable ByteBuffer next() throws IOException {
        GatheredTrace current = trace == null ? traces.next() : trace;
        if (current == null) {
            return null;
        }
        if (chain == null || chain.definitions != current.definitions()) {
            chain = new Chain(current.definitions());
        }
        PieceComposer composer = chain.composer;
        if (trace == null) {
            composeBeginning(current, chain);
        } else {
            file.lose(current.takeGap(), DropCause.WRITE_FAILED);
            decode(current, chain);
            composer.compose(file, startMicros, null, 0, records);
        }
        trace = current.hasMore() || current.isAtGap() ? current : null;
        if (trace == null) {
            if (current.mayLackEnd()) {
                composer.warnOfMissingEnd(current.wasCutByCrash());
            }
            composer.json.trailer();
        }
        composer.commit(file, 0);
        return ByteBuffer.wrap(composer.json.bytes(), 0, composer.json.size());
    }

    @Override
    public void close() throws IOException {
        traces.close();
    }

    private void composeBeginning(GatheredTrace next, Chain its) {
        TraceHeading heading = NotedTrace.of(next.properties()).heading();
        startMicros = Math.max(0, next.properties().isEmpty() ? next.firstMicros() : heading.epochMicros());
        file = new FilePosition();
        records.length = 0;
        its.composer.compose(
                file,
                startMicros,
                its.headers.header(heading.description(), heading.groupId(), startMicros),
                0,
                records);
        if (next.earlierEvents() > 0) {
            its.composer.warnOfMissingBeginning(next.earlierEvents());
        }
    }

    /** Takes records up to the next gap, or for one piece. */
    private void decode(GatheredTrace from, Chain its) throws IOException {
        long[] words = records.words;
        long micros = file.lastMicros;
        records.length = 0;
        while (from.hasMore() && !from.isAtGap() && records.length < PieceRecords.PIECE_WORDS) {
            int at = records.length;
            from.next(its.decoder, words, at);
            if (!its.translation.translate(words, at)) {
                words[at] = ControlRecords.head(ControlRecords.FAILED, 1);
                reading.report(
                        from.firstSegment(),
                        0,
                        "has events that need a later release of qlog4j; each is shown as a dropped one");
            }
            micros = Math.max(micros, words[at + RecordLayout.TIME] - startMicros);
            words[at + RecordLayout.TIME] = micros;
            records.length += RecordLayout.lengthOf(words[at]);
        }
    }
}
