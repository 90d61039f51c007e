package io.github.qlog4j.format.json;

import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.util.Arrays;

/** The JSON of one piece of a file, in a buffer that is reused. For one thread. */
public final class PieceJson {
    /** No word of a record makes more JSON; the most is an item that is nothing but flags. */
    private static final int MAX_BYTES_PER_WORD = 192;

    private static final int MAX_FIXED_BYTES = 1024;

    /** Room that a huge event needed beyond this is given back. */
    private static final int KEPT_BYTES = 2 << 20;

    private static final long TIME_KEY = JsonTokens.pack("{\"time\":");
    private static final byte[] TRUNCATED = JsonTokens.ascii("\"truncated\":true,");

    private final JsonStyle style;
    private final char laterSeparator;
    private final boolean relative;
    private final EventEncoder encoder;
    private final ValueWriter values;
    private byte[] json = new byte[64 << 10];
    private int size;
    private long epochMicros;
    private boolean hasEvents;
    private long lastMicros;
    private int sizeBefore;
    private boolean hadEvents;
    private long microsBefore;

    public PieceJson(JsonStyle style, RegisteredNames names) {
        this.style = style;
        laterSeparator = RecordFraming.before(style.format(), false);
        relative = style.timeFormat() == TimeFormat.RELATIVE;
        values = new ValueWriter(names);
        encoder = switch (style.schema()) {
            case V0_3 -> new Encoder03();
            case DRAFT_10 -> new EncoderDraft10();
            case DRAFT_13 -> new EncoderDraft13();
        };
    }

    /** Starts a piece, after earlier ones that did or did not hold events and ended at a time. */
    public void begin(long fileEpochMicros, boolean afterEvents, long afterMicros) {
        if (json.length > KEPT_BYTES) {
            json = new byte[KEPT_BYTES];
        }
        size = 0;
        epochMicros = fileEpochMicros;
        hasEvents = afterEvents;
        lastMicros = afterMicros;
    }

    public void header(byte[] header) {
        reserve(header.length);
        size = JsonTokens.copy(json, size, header);
    }

    /**
     * Adds an event, with more members for its object that each have a comma after them. If it throws it adds nothing.
     */
    public void event(long[] record, int at, long micros, byte[] members) {
        reserve(RecordLayout.lengthOf(record[at]) * MAX_BYTES_PER_WORD + members.length);
        int start = open(micros);
        forgetMissingField();
        int end = encoder.encode(values, json, start, record, at);
        if (values.missingField != null) {
            end = wrapInWarning(start, end, values.missingField, members.length);
        }
        close(RecordLayout.isTruncated(record[at]) ? JsonTokens.copy(json, end, TRUNCATED) : end, micros, members);
    }

    /** Adds a warning, with a member such as {@code "dropped_events":3,} unless that is empty. */
    public void warning(String message, String member, long micros, byte[] members) {
        reserve(members.length);
        byte[] text = JsonTokens.ascii(RecordFraming.warning(style.schema() == Schema.V0_3, message) + "," + member);
        close(JsonTokens.copy(json, open(micros), text), micros, members);
    }

    /** Notes the place that {@link #undo()} goes back to. */
    public void mark() {
        sizeBefore = size;
        hadEvents = hasEvents;
        microsBefore = lastMicros;
    }

    public void undo() {
        size = sizeBefore;
        hasEvents = hadEvents;
        lastMicros = microsBefore;
    }

    public void trailer() {
        if (style.format() == Format.JSON) {
            header(JsonTokens.ascii(RecordFraming.CONTAINED_TRAILER));
        }
    }

    public byte[] bytes() {
        return json;
    }

    public int size() {
        return size;
    }

    public boolean hasEvents() {
        return hasEvents;
    }

    public long lastMicros() {
        return lastMicros;
    }

    /** Asks first, since storing a reference for each event would cost a write barrier. */
    private void forgetMissingField() {
        if (values.missingField != null) {
            values.missingField = null;
        }
    }

    /** Keeps the file valid and the event's content: its members move into a warning that names the fault. */
    private int wrapInWarning(int start, int end, String field, int membersBytes) {
        String message = "qlog4j got null for the required " + field + " of the event in " + RecordFraming.INVALID_KEY;
        byte[] before = JsonTokens.ascii(RecordFraming.warning(style.schema() == Schema.V0_3, message) + ",\""
                + RecordFraming.INVALID_KEY + "\":{");
        reserve(end - size + before.length + membersBytes);
        System.arraycopy(json, start, json, start + before.length, end - start);
        int last = JsonTokens.copy(json, start, before) + end - start;
        json[last - 1] = '}';
        json[last] = ',';
        return last + 1;
    }

    private int open(long micros) {
        int at = size;
        char separator = hasEvents ? laterSeparator : RecordFraming.before(style.format(), true);
        if (separator != 0) {
            json[at++] = (byte) separator;
        }
        JsonTokens.LONGS.set(json, at, TIME_KEY);
        at = JsonNumbers.microsAsMillis(json, at + Long.BYTES, relative ? micros : absoluteOrDelta(micros));
        json[at] = ',';
        return at + 1;
    }

    private long absoluteOrDelta(long micros) {
        // Deltas in schema 0.3 have no reference time, so the first is the time itself.
        boolean absolute = style.timeFormat() == TimeFormat.ABSOLUTE || (!hasEvents && style.schema() == Schema.V0_3);
        return absolute ? epochMicros + micros : hasEvents ? micros - lastMicros : micros;
    }

    private void close(int at, long micros, byte[] members) {
        hasEvents = true;
        lastMicros = micros;
        int end = members.length == 0 ? at : JsonTokens.copy(json, at, members);
        json[end - 1] = '}';
        json[end] = '\n';
        size = end + 1;
    }

    private void reserve(int bytes) {
        int needed = size + bytes + MAX_FIXED_BYTES;
        if (needed > json.length) {
            json = Arrays.copyOf(json, Math.max(needed, json.length + json.length / 2));
        }
    }
}
