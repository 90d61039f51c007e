package io.github.qlog4j.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.qlog4j.writer.option.Format;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Follows the JSON of one of our files, so that a warning can go between two of its pieces and leave it valid. It
 * parses only the header and the start of each piece's first and last line. For one thread.
 */
public final class PieceBoundaries {
    /** Without buffers in the thread, which may be one of the host's. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.USE_THREAD_LOCAL_FOR_BUFFER_RECYCLING)
            .build();

    private static final ByteBuffer TRAILER = StandardCharsets.US_ASCII.encode(RecordFraming.CONTAINED_TRAILER);

    private final Format format;
    private final boolean schema03;
    private final boolean deltas;
    private final boolean hasHeader;

    /** The time of the last event, if there is one. */
    private @Nullable String time;

    private boolean ended;

    /** @param lines begins with the trace's header */
    public PieceBoundaries(ByteBuffer lines) {
        int end = 0;
        while (end < lines.limit() && lines.get(end) != '\n') {
            end++;
        }
        format = end > 0 && lines.get(0) == '{' ? Format.JSON : Format.JSON_SEQ;
        String firstKey = null;
        String timeFormat = null;
        try (JsonParser header = parserOf(lines, 0, end)) {
            firstKey = header.nextToken() == JsonToken.START_OBJECT ? header.nextFieldName() : null;
            timeFormat = findText(header, "time_format");
        } catch (IOException cutOffOrNoJson) {
            // What was read before says whether it is a header.
        }
        schema03 = "qlog_version".equals(firstKey);
        deltas = "delta".equals(timeFormat) || "relative_to_previous_event".equals(timeFormat);
        hasHeader = end < lines.limit() && (schema03 || "file_schema".equals(firstKey));
    }

    /** Whether the first line was a whole qlog header. */
    public boolean hasHeader() {
        return hasHeader;
    }

    /** Notes lines that were added to the file. */
    public void follow(ByteBuffer lines) {
        int start = Math.max(0, lines.limit() - 1);
        while (start > 0 && lines.get(start - 1) != '\n') {
            start--;
        }
        ended = lines.slice(start, lines.limit() - start).equals(TRAILER);
        String last = ended ? null : timeAt(lines, start);
        time = last == null ? time : last;
    }

    /**
     * A warning, and what else must stand before the next lines.
     *
     * @param members more members of the event, each with a comma before it
     */
    public String warning(String message, String members, ByteBuffer next) {
        String nextTime = timeAt(next, 0);
        String when = time == null ? nextTime : time;
        char separator = RecordFraming.before(format, time == null);
        time = deltas || when == null ? "0" : when;
        // The agent put no comma before what it took for the first event.
        boolean lacksComma = format == Format.JSON && nextTime != null && next.get(0) != ',';
        return (separator == 0 ? "" : String.valueOf(separator)) + "{\"time\":" + time + ","
                + RecordFraming.warning(schema03, message) + members + "}\n" + (lacksComma ? "," : "");
    }

    /** Whether the last line was the trailer. */
    public boolean hasEnded() {
        return ended;
    }

    public String trailer() {
        return format == Format.JSON ? RecordFraming.CONTAINED_TRAILER : "";
    }

    /** The time as it is written, if an event starts there. Ours begin with it. */
    private static @Nullable String timeAt(ByteBuffer lines, int start) {
        try (JsonParser event = parserOf(lines, start, lines.limit())) {
            boolean hasTime = event.nextToken() == JsonToken.START_OBJECT
                    && "time".equals(event.nextFieldName())
                    && event.nextToken().isNumeric();
            return hasTime ? event.getText() : null;
        } catch (IOException noEvent) {
            return null;
        }
    }

    /** The first member of this name, at any depth. */
    private static @Nullable String findText(JsonParser parser, String key) throws IOException {
        for (JsonToken token; (token = parser.nextToken()) != null; ) {
            if (token == JsonToken.FIELD_NAME && key.equals(parser.getText())) {
                return parser.nextTextValue();
            }
        }
        return null;
    }

    /** From after the separator that a record may have before it. */
    private static JsonParser parserOf(ByteBuffer lines, int start, int end) throws IOException {
        boolean hasSeparator =
                start < end && (lines.get(start) == RecordFraming.RECORD_SEPARATOR || lines.get(start) == ',');
        int from = hasSeparator ? start + 1 : start;
        return JSON.createParser(lines.array(), lines.arrayOffset() + from, end - from);
    }
}
