package io.github.qlog4j.tools.report;

import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.EventFields;
import io.github.qlog4j.tools.schema.PacketLevel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The points of the packets' time lines: a number and a time for each thing that happens to a packet. */
final class PacketMarks {
    /** The page takes the exact marks from the events once it is zoomed in far enough. */
    private static final int POINTS = 1 << 12;

    private static final int MAX_MISSING_IN_A_ROW = 64;

    private final Map<String, Series> kinds = new LinkedHashMap<>();
    private final EventLog log;
    private long largestReceived = -1;
    private boolean logsAckFrames;

    PacketMarks(EventLog log) {
        this.log = log;
    }

    void add(String name, Map<String, Object> data, double time) {
        switch (name) {
            case "quic:packet_sent" -> addSent(data, time);
            case "quic:packet_received" -> addReceived(data, time);
            case "quic:packet_lost" -> {
                long number = EventFields.packetNumber(data);
                // mvfst names only the last of those that it has lost.
                mark(
                        "lost",
                        time,
                        number < 0 && data.get("largest_lost_packet_num") instanceof Long last ? last : number);
            }
            case "quic:packets_acked" -> {
                if (!logsAckFrames) {
                    JsonValues.array(data.get("packet_numbers"))
                            .forEach(number -> mark("acknowledged", time, JsonValues.count(number)));
                    mark(
                            "acknowledged",
                            time,
                            data.containsKey("packet_number") ? JsonValues.count(data.get("packet_number")) : -1);
                }
            }
            default -> {}
        }
    }

    void mark(String kind, double time, long number) {
        if (number >= 0) {
            kinds.computeIfAbsent(kind, key -> new Series(POINTS)).add(time, (double) number);
            log.mark(kind, time, number);
        }
    }

    boolean areThinned() {
        return kinds.values().stream().anyMatch(Series::isThinned);
    }

    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        kinds.forEach((kind, series) -> json.put(kind, series.points()));
        return json;
    }

    private void addSent(Map<String, Object> data, double time) {
        boolean isHandshake = EventFields.packetLevel(data) == PacketLevel.HANDSHAKE;
        mark(isHandshake ? "sent_handshake" : "sent", time, EventFields.packetNumber(data));
        for (Object frame : isHandshake ? List.of() : EventFields.frames(data)) {
            if (frame instanceof Map<?, ?> fields && fields.get("acked_ranges") instanceof List<?> ranges) {
                logsAckFrames = true;
                mark(
                        "ack_sent",
                        time,
                        ranges.stream()
                                .flatMap(range -> JsonValues.array(range).stream())
                                .mapToLong(JsonValues::count)
                                .max()
                                .orElse(-1));
            }
        }
    }

    private void addReceived(Map<String, Object> data, double time) {
        long number = EventFields.packetNumber(data);
        if (EventFields.packetLevel(data) == PacketLevel.HANDSHAKE) {
            mark("received_handshake", time, number);
            return;
        }
        mark("received", time, number);
        if (largestReceived >= 0 && number - largestReceived <= MAX_MISSING_IN_A_ROW) {
            for (long skipped = largestReceived + 1; skipped < number; skipped++) {
                mark("skipped", time, skipped);
            }
        }
        largestReceived = Math.max(largestReceived, number);
    }
}
