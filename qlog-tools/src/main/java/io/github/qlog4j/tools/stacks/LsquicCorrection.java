package io.github.qlog4j.tools.stacks;

import io.github.qlog4j.tools.json.Moves;
import io.github.qlog4j.tools.json.Values;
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

    private static final Moves FIELDS = new Moves("""
            quic:packet_received header.type>header.packet_type header.payload_length>header.packet_size raw>begins_with
            quic:connection_started srcip>src_ip dstip>dst_ip srcport>src_port dstport>dst_port
            """);

    @Override
    public void apply(String name, Map<String, Object> data) {
        FIELDS.apply(name, data);
        if (name.equals(Packets.RECEIVED)) {
            String type = Packets.type(data).toLowerCase(Locale.ROOT);
            Values.object(data.get("header")).replace("packet_type", TYPES.getOrDefault(type, type));
            Packets.addTag(data, "header", "packet_size");
        }
    }
}
