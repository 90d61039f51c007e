package io.github.qlog4j.tools.schema;

import io.github.qlog4j.tools.json.JsonValues;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * An HTTP/3 frame that was created or parsed.
 *
 * @param length that of its payload, or NaN
 * @param pseudoHeaders such as {@code :path}
 */
public record HttpFrame(long streamId, String type, double length, Map<String, String> pseudoHeaders) {
    public static HttpFrame of(Map<String, Object> data) {
        Map<String, Object> frame = JsonValues.object(data.get("frame"));
        Map<String, String> pseudoHeaders = new HashMap<>();
        for (Object item : JsonValues.array(frame.getOrDefault("headers", frame.get("header_fields")))) {
            if (item instanceof Map<?, ?> header && header.get("name") instanceof String name && name.startsWith(":")) {
                pseudoHeaders.put(name, JsonValues.text(header.get("value")));
            }
        }
        double length = EventFields.dataLength(data);
        return new HttpFrame(
                EventFields.streamId(data),
                EventFields.frameType(frame).toLowerCase(Locale.ROOT),
                Double.isNaN(length) ? EventFields.dataLength(frame) : length,
                pseudoHeaders);
    }

    public boolean isRequest() {
        return type.equals("headers") && pseudoHeaders.containsKey(":method");
    }

    /** An interim response, such as 103, does not end the wait. */
    public boolean isFinalResponse() {
        return type.equals("headers")
                && !pseudoHeaders.getOrDefault(":status", "1").startsWith("1");
    }

    public String header(String name) {
        return pseudoHeaders.getOrDefault(name, "");
    }
}
