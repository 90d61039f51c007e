package io.github.qlog4j.testing.quic;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.qlog4j.testing.QlogFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The packets of a trace, each as a line that is the same whichever stack logged it, in schema 0.3 or a later one. */
public final class PacketLines {
    private PacketLines() {}

    /** Such as {@code sent 1RTT 7 1200 ack(0-3) stream(0 900 1150)}: type, number, size and frames. */
    public static List<String> of(QlogFile trace) {
        List<String> lines = new ArrayList<>();
        for (String direction : List.of("sent", "received")) {
            of(trace, direction).forEach(line -> lines.add(direction + " " + line));
        }
        return lines;
    }

    /** Those that were "sent" or "received", without that word. */
    public static List<String> of(QlogFile trace, String direction) {
        return trace.data("packet_" + direction).stream()
                .map(PacketLines::describe)
                .toList();
    }

    public static List<String> without(List<String> lines, List<String> others) {
        Set<String> known = Set.copyOf(others);
        return lines.stream().filter(line -> !known.contains(line)).toList();
    }

    private static String describe(JsonObject packet) {
        JsonObject header = packet.getAsJsonObject("header");
        String type = header.get("packet_type").getAsString();
        if (type.equals("retry")) {
            // ngtcp2's client gives it no size.
            return type;
        }
        StringBuilder line = new StringBuilder(type + " "
                + words(
                        header.get("packet_number"),
                        packet.getAsJsonObject("raw").get("length")));
        if (packet.has("frames")) {
            packet.getAsJsonArray("frames")
                    .forEach(frame -> line.append(' ').append(describeFrame(frame.getAsJsonObject())));
        }
        return line.toString();
    }

    private static String describeFrame(JsonObject frame) {
        String type = frame.get("frame_type").getAsString();
        return switch (type) {
            case "stream", "crypto" ->
                type + "(" + words(frame.get("stream_id"), frame.get("offset"), length(frame)) + ")";
            case "ack" -> type + "(" + ranges(frame.getAsJsonArray("acked_ranges")) + ")";
            default -> type;
        };
    }

    private static JsonElement length(JsonObject frame) {
        if (frame.has("length")) {
            return frame.get("length");
        }
        JsonObject raw = frame.getAsJsonObject("raw");
        return raw.has("payload_length") ? raw.get("payload_length") : raw.get("length");
    }

    private static String ranges(JsonArray ranges) {
        Map<Long, Long> lastByFirst = new TreeMap<>();
        for (JsonElement range : ranges) {
            JsonArray ends = range.getAsJsonArray();
            lastByFirst.put(ends.get(0).getAsLong(), ends.get(ends.size() - 1).getAsLong());
        }
        return lastByFirst.entrySet().stream()
                .map(range -> range.getKey() + "-" + range.getValue())
                .collect(Collectors.joining(" "));
    }

    private static String words(@Nullable JsonElement... values) {
        return Arrays.stream(values)
                .filter(Objects::nonNull)
                .map(JsonElement::getAsString)
                .collect(Collectors.joining(" "));
    }
}
