package io.github.qlog4j.writer.json;

import io.github.qlog4j.writer.option.Format;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows the JSON of one file, so that a warning can go between two pieces and leave it valid. */
public final class Seams {
    private static final Pattern EVENT = Pattern.compile("[\\x1e,]?\\{\"time\":(-?\\d+(?:\\.\\d+)?),");
    private static final int EVENT_START_BYTES = 48;

    private final Format format;
    private final boolean schema03;
    private final boolean deltas;
    private final boolean hasHeader;

    /** The time of the last event, if there is one. */
    private @Nullable String time;

    private boolean ended;

    /** @param lines begins with the trace's header */
    public Seams(ByteBuffer lines) {
        int end = 0;
        while (end < lines.limit() && lines.get(end) != '\n') {
            end++;
        }
        String header = text(lines, 0, end);
        format = header.startsWith("{") ? Format.JSON : Format.JSON_SEQ;
        int brace = format == Format.JSON ? 0 : 1;
        schema03 = header.startsWith("{\"qlog_version\"", brace);
        deltas = header.contains("\"time_format\":\"delta\"")
                || header.contains("\"time_format\":\"relative_to_previous_event\"");
        hasHeader = end < lines.limit() && (schema03 || header.startsWith("{\"file_schema\"", brace));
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
        String last = timeAt(lines, start);
        time = last == null ? time : last;
        ended = startAt(lines, start).equals(Framing.CONTAINED_TRAILER);
    }

    /**
     * A warning, and what else must stand before the next lines.
     *
     * @param members more members of the event, each with a comma before it
     */
    public String warning(String message, String members, ByteBuffer next) {
        String nextTime = timeAt(next, 0);
        String when = time == null ? nextTime : time;
        char separator = Framing.before(format, time == null);
        time = deltas || when == null ? "0" : when;
        // The agent put no comma before what it took for the first event.
        boolean lacksComma = format == Format.JSON && nextTime != null && next.get(0) != ',';
        return (separator == 0 ? "" : String.valueOf(separator)) + "{\"time\":" + time + ","
                + Framing.warning(schema03, message) + members + "}\n" + (lacksComma ? "," : "");
    }

    /** Whether the last line was the trailer. */
    public boolean hasEnded() {
        return ended;
    }

    public String trailer() {
        return format == Format.JSON ? Framing.CONTAINED_TRAILER : "";
    }

    private static @Nullable String timeAt(ByteBuffer lines, int start) {
        Matcher event = EVENT.matcher(startAt(lines, start));
        return event.lookingAt() ? event.group(1) : null;
    }

    private static String startAt(ByteBuffer lines, int start) {
        return text(lines, start, Math.min(EVENT_START_BYTES, lines.limit() - start));
    }

    private static String text(ByteBuffer lines, int start, int length) {
        return new String(lines.array(), lines.arrayOffset() + start, length, StandardCharsets.ISO_8859_1);
    }
}
