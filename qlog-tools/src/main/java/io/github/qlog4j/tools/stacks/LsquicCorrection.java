package io.github.qlog4j.tools.stacks;

import io.github.qlog4j.tools.json.FieldMoves;
import io.github.qlog4j.tools.json.JsonValues;
import java.util.Locale;
import java.util.Map;

/** lsquic, which logs only the packets that it receives, each after it is decrypted. */
final class LsquicCorrection implements Correction {
    private static final Map<String, String> TYPES = Map.of(
            "short",
            "1RTT",
            "init",
            "initial",
            "hsk",
            "handshake",
            "0-rtt",
            "0RTT",
            "verneg",
            "version_negotiation",
            "version negotiation",
            "version_negotiation");

    private static final FieldMoves FIELDS = new FieldMoves("""
            quic:packet_received header.type>header.packet_type header.payload_length>header.packet_size raw>begins_with
            quic:connection_started srcip>src_ip dstip>dst_ip srcport>src_port dstport>dst_port
            """);

    @Override
    public void apply(String name, Map<String, Object> data) {
        FIELDS.apply(name, data);
        if (name.equals(PacketFields.RECEIVED)) {
            String type = PacketFields.type(data).toLowerCase(Locale.ROOT);
            JsonValues.object(data.get("header")).replace("packet_type", TYPES.getOrDefault(type, type));
            PacketFields.addTag(data, "header", "packet_size");
        }
    }
}
