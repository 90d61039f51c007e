package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:packet_sent}. */
public interface PacketSent extends EventBuilder<PacketSent>, Packet<PacketSent> {
    /** Whether the packet probes the path MTU. */
    @Field("is_mtu_probe_packet")
    PacketSent mtuProbePacket(boolean value);

    /** Why the packet was sent. */
    @Field("trigger")
    PacketSent trigger(@Nullable PacketSentTrigger value);

    /** As {@link #trigger(PacketSentTrigger)}, with a value of your own. */
    PacketSent trigger(@Nullable Name value);
}
