package io.github.qlog4j.tools.cause;

import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.EventFields;
import java.util.Map;

/**
 * A STREAM frame.
 *
 * @param id negative if it is not logged
 * @param length NaN if it is not logged
 */
record StreamFrame(long id, long offset, double length, boolean isLast) {
    static StreamFrame of(Map<String, Object> frame) {
        return new StreamFrame(
                EventFields.streamId(frame),
                JsonValues.count(frame.get("offset")),
                EventFields.dataLength(frame),
                Boolean.TRUE.equals(frame.get("fin")));
    }

    /** A frame of unknown length has at least a byte. */
    long end() {
        return offset + (Double.isNaN(length) ? 1 : (long) length);
    }
}
