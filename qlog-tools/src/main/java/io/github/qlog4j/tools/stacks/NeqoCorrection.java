package io.github.qlog4j.tools.stacks;

import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** neqo, from the draft-02 of 2020 to today's 0.3. */
final class NeqoCorrection implements Correction {
    /** In the order in which a datagram has them. */
    private static final List<String> LEVELS = List.of("initial", "0RTT", "handshake", "1RTT");

    /** The flags and the shortest packet number, and the tag. */
    private static final int LEAST_OVERHEAD = 2 + PacketFields.TAG_BYTES;

    private final Correction losses = new RepeatedLosses();
    private final Correction ackDelays = new WireAckDelays();
    private final boolean isOf2020;
    private int lastLevel = LEVELS.size();
    private long lastLength;

    NeqoCorrection(QlogTrace trace) {
        isOf2020 = "us".equals(JsonValues.at(trace.fields(), "configuration", "time_units"));
    }

    @Override
    public void apply(String name, Map<String, Object> data) {
        losses.apply(name, data);
        ackDelays.apply(name, data);
        switch (name) {
            case MetricFields.EVENT -> {
                // It declared microseconds and wrote whole milliseconds. Its pacing rate is in bytes.
                MetricFields.scaleRtts(name, data, isOf2020 ? 3 : 0);
                MetricFields.scale(data, "pacing_rate", BigDecimal.valueOf(Byte.SIZE));
            }
            case "quic:parameters_set" -> data.putIfAbsent("owner", "remote");
            case PacketFields.SENT -> {
                leaveOutEarlierPackets(data);
                // Until January 2024 the whole size stood there.
                PacketFields.rename(JsonValues.object(data.get("raw")), "payload_length", "length");
            }
            case PacketFields.RECEIVED -> {
                lastLevel = LEVELS.size();
                PacketFields.rename(JsonValues.object(data.get("raw")), "payload_length", "length");
            }
            default -> {}
        }
    }

    /**
     * Since January 2025 a sent packet's length counts from the start of its datagram. Nothing marks that, so a packet
     * counts as coalesced if it has a later level than the one before, and what is left of its length holds its data.
     */
    private void leaveOutEarlierPackets(Map<String, Object> data) {
        int level = LEVELS.indexOf(PacketFields.type(data));
        long length = JsonValues.count(JsonValues.at(data, "raw", "length"));
        long content = PacketFields.frames(data).stream()
                .mapToLong(frame -> JsonValues.count(frame.getOrDefault("length", frame.get("payload_length"))))
                .sum();
        if (level > lastLevel && lastLength > 0 && length - lastLength >= content + LEAST_OVERHEAD) {
            JsonValues.object(data.get("raw")).put("length", length - lastLength);
        }
        lastLevel = level < 0 ? LEVELS.size() : level;
        lastLength = length;
    }
}
