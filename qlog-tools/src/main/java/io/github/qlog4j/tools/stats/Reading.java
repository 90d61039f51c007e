package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.json.Values;
import java.util.List;
import java.util.Map;

/** The figures in an event, wherever its draft or its stack puts them. A missing figure is NaN. */
public final class Reading {
    private Reading() {}

    public static double packetBytes(Map<String, Object> data) {
        Object length = Values.at(data, "raw", "length");
        return Values.number(length == null ? Values.at(data, "header", "packet_size") : length);
    }

    public static double congestionWindow(Map<String, Object> data) {
        return Values.number(data.getOrDefault("congestion_window", data.get("cwnd")));
    }

    public static List<Object> frames(QlogEvent event) {
        return Values.array(event.data().get("frames"));
    }

    public static boolean isFrame(Object frame, String type) {
        return frame instanceof Map<?, ?> fields
                && fields.get("frame_type") instanceof String name
                && name.equalsIgnoreCase(type);
    }

    public static String streamId(Map<String, Object> frame) {
        return Values.text(frame.getOrDefault("stream_id", frame.get("id")));
    }

    /** The offset after the last byte of a STREAM frame. */
    public static double streamEnd(Map<String, Object> frame) {
        Object length = frame.get("length");
        if (length == null) {
            Map<String, Object> raw = Values.object(frame.get("raw"));
            length = raw.getOrDefault("payload_length", raw.get("length"));
        }
        return Values.count(frame.get("offset")) + Values.number(length);
    }
}
