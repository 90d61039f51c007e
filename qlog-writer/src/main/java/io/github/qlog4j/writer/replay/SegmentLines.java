package io.github.qlog4j.writer.replay;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.format.journal.Definitions;
import io.github.qlog4j.format.record.CompactDecoder;
import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.Layout;
import io.github.qlog4j.format.record.Translation;
import io.github.qlog4j.format.record.Vocabulary;
import io.github.qlog4j.format.segment.GatheredTrace;
import io.github.qlog4j.format.segment.GatheredTraces;
import io.github.qlog4j.format.segment.SegmentReading;
import io.github.qlog4j.writer.compose.FilePosition;
import io.github.qlog4j.writer.compose.PieceComposer;
import io.github.qlog4j.writer.compose.PieceRecords;
import io.github.qlog4j.writer.compose.TraceHeading;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.json.Headers;
import io.github.qlog4j.writer.json.RegisteredNames;
import io.github.qlog4j.writer.json.Style;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.page.PlainBuffers;
import io.github.qlog4j.writer.record.EventTable;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The qlog of traces out of on-demand segments: one whole file after another, as their agent would have written them.
 */
public final class SegmentLines implements Lines {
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
        final Definitions definitions;
        final PieceComposer composer;
        final Headers headers;
        final CompactDecoder decoder;
        final Translation translation;

        Chain(Definitions definitions) {
            this.definitions = definitions;
            Style logged = JournalSettings.styleOf(definitions, format);
            Style style = schema == null ? logged : new Style(schema, format, logged.timeFormat());
            RegisteredNames names = new DefinedNames(definitions);
            Vocabulary vocabulary = definitions.vocabulary().orElseThrow();
            composer = new PieceComposer(style, names, Setting.UNLIMITED);
            headers = new Headers(style, names);
            decoder = new CompactDecoder(vocabulary, definitions.heads());
            translation = new Translation(vocabulary, EventTable.VOCABULARY);
        }
    }

    /** @param schema null for that of the agent */
    public SegmentLines(GatheredTraces traces, @Nullable Schema schema, Format format, SegmentReading reading) {
        this.traces = traces;
        this.schema = schema;
        this.format = format;
        this.reading = reading;
        records.words = new long[PlainBuffers.PIECE_WORDS + Layout.MAX_WORDS + 1];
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
        while (from.hasMore() && !from.isAtGap() && records.length < PlainBuffers.PIECE_WORDS) {
            int at = records.length;
            from.next(its.decoder, words, at);
            if (!its.translation.translate(words, at)) {
                words[at] = ControlRecords.head(ControlRecords.FAILED, 1);
                reading.report(
                        from.firstSegment(),
                        0,
                        "has events that need a later release of qlog4j; each is shown as a dropped one");
            }
            micros = Math.max(micros, words[at + Layout.TIME] - startMicros);
            words[at + Layout.TIME] = micros;
            records.length += Layout.lengthOf(words[at]);
        }
    }
}
