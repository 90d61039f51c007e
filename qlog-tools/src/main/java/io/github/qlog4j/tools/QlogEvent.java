package io.github.qlog4j.tools;

import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigDecimal;
import java.util.Map;

/**
 * One event, with every field that the file gives it. Not thread-safe.
 *
 * <p>A JSON value is a {@code Map<String, Object>}, a {@code List<Object>}, a {@code String}, a {@code Boolean}, a
 * {@code Long}, a {@code BigInteger} beyond that, a {@code BigDecimal} if it has a fraction or an exponent, or null.
 * The reader keeps no reference to an event, so its maps are the caller's to change.
 */
public final class QlogEvent {
    private final Map<String, Object> fields;
    private final String name;
    private final BigDecimal time;
    private final String groupId;
    private final long line;

    QlogEvent(Map<String, Object> fields, String name, BigDecimal time, String groupId, long line) {
        this.fields = fields;
        this.name = name;
        this.time = time;
        this.groupId = groupId;
        this.line = line;
    }

    /** {@return the name in the file's own schema, such as {@code transport:packet_sent}, or the empty string} */
    public String name() {
        return name;
    }

    /**
     * The time in milliseconds on the trace's clock: since its reference time, or since 1970 if its times are
     * absolute. Deltas are added up and microseconds converted. An event without a time has that of the one before.
     *
     * @return the time
     */
    public BigDecimal time() {
        return time;
    }

    /** {@return the {@code group_id} of the event, else the trace's {@code group_id} or ODCID, else empty} */
    public String groupId() {
        return groupId;
    }

    /** {@return the event's {@code data}, or an empty map that is not part of the event} */
    public Map<String, Object> data() {
        return JsonValues.object(fields.get("data"));
    }

    /**
     * The whole event with its values as they are written. A row of {@code event_fields} has become an object, and
     * the older spellings of the time and the name have become {@code time} and {@code name}.
     *
     * @return the fields
     */
    public Map<String, Object> fields() {
        return fields;
    }

    /** {@return the line where the event starts, counted from 1} */
    public long line() {
        return line;
    }
}
