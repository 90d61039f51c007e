package io.github.qlog4j.tools.stacks;

import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the corrections of packet events share. */
final class PacketFields {
    static final String SENT = "quic:packet_sent";
    static final String RECEIVED = "quic:packet_received";
    static final String LOST = "quic:packet_lost";

    /** The authentication tag, which some stacks leave out of a packet's size. */
    static final int TAG_BYTES = 16;

    private static final Set<String> WITHOUT_TAG = Set.of("retry", "version_negotiation", "stateless_reset");

    private PacketFields() {}

    static List<Map<String, Object>> frames(Map<String, Object> data) {
        return JsonValues.array(data.get("frames")).stream()
                .map(JsonValues::object)
                .toList();
    }

    static String type(Map<String, Object> data) {
        Object type = JsonValues.at(data, "header", "packet_type");
        return JsonValues.text(type == null ? data.getOrDefault("packet_type", data.get("type")) : type);
    }

    static void addTag(Map<String, Object> data, String holder, String key) {
        BigInteger size = JsonValues.integer(JsonValues.at(data, holder, key));
        if (size != null && !WITHOUT_TAG.contains(type(data))) {
            JsonValues.object(data.get(holder)).put(key, size.longValue() + TAG_BYTES);
        }
    }

    static void rename(Map<String, Object> fields, String from, String to) {
        if (fields.containsKey(from) && !fields.containsKey(to)) {
            fields.put(to, fields.remove(from));
        }
    }
}
