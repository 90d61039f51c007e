package io.github.qlog4j.tools.schema;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.json.JsonValues;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures in an event that has passed {@link StandardEvents}, wherever the three schemas put them. A missing
 * figure is NaN, and a missing number of a packet or a stream is negative.
 */
public final class EventFields {
    /** No path takes a day, but a stack's mark for "not measured" may. */
    private static final double LONGEST_RTT_MILLIS = 86_400_000;

    private EventFields() {}

    public static double packetBytes(Map<String, Object> data) {
        Object length = JsonValues.at(data, "raw", "length");
        return JsonValues.number(length == null ? JsonValues.at(data, "header", "packet_size") : length);
    }

    public static long packetNumber(Map<String, Object> data) {
        return index(JsonValues.at(data, "header", "packet_number"));
    }

    public static PacketLevel packetLevel(Map<String, Object> data) {
        Object type = JsonValues.at(data, "header", "packet_type");
        return PacketLevel.of(JsonValues.text(type == null ? data.get("packet_type") : type));
    }

    /** How many packets a {@code packet_lost} event stands for: mvfst logs a count. */
    public static double lostPackets(Map<String, Object> data) {
        return data.containsKey("lost_packets") ? JsonValues.number(data.get("lost_packets")) : 1;
    }

    public static double congestionWindow(Map<String, Object> data) {
        return JsonValues.number(JsonValues.either(data, "congestion_window", "cwnd"));
    }

    public static double rtt(Map<String, Object> data, String key) {
        double millis = JsonValues.number(data.get(key));
        return millis >= 0 && millis < LONGEST_RTT_MILLIS ? millis : Double.NaN;
    }

    /** The network path that an event is about, or the empty string. */
    public static String path(QlogEvent event) {
        Map<String, Object> fields = event.fields();
        Object path = fields.get("tuple");
        path = path == null ? fields.get("path") : path;
        path = path == null ? fields.get("path_id") : path;
        return JsonValues.text(path == null ? event.data().get("path_id") : path);
    }

    /** Whether a {@code parameters_set} event is about the given end: local or remote. */
    public static boolean isOf(Map<String, Object> data, String end) {
        return end.equals(JsonValues.either(data, "owner", "initiator"));
    }

    public static List<?> frames(Map<String, Object> data) {
        return data.get("frames") instanceof List<?> frames ? frames : List.of();
    }

    public static String frameType(Map<String, Object> frame) {
        return frame.get("frame_type") instanceof String type ? type : "";
    }

    public static long streamId(Map<String, Object> fields) {
        return index(JsonValues.either(fields, "stream_id", "id"));
    }

    /** The bytes of data in a STREAM frame, a DATA frame or a {@code stream_data_moved} event. */
    public static double dataLength(Map<String, Object> fields) {
        Object length = fields.get("length");
        if (length == null && fields.get("raw") instanceof Map<?, ?> raw) {
            length = raw.containsKey("payload_length") ? raw.get("payload_length") : raw.get("length");
        }
        return JsonValues.number(length);
    }

    private static long index(@Nullable Object value) {
        if (value instanceof Long number) {
            return number;
        }
        double number = JsonValues.number(value);
        return number >= 0 ? (long) number : -1;
    }
}
