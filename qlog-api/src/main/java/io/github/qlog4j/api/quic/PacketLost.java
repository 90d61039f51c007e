package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:packet_lost}. */
public interface PacketLost extends EventBuilder<PacketLost>, PacketHeader<PacketLost>, QuicFrames<PacketLost> {
    /** Whether the packet probes the path MTU. */
    @Field("is_mtu_probe_packet")
    PacketLost mtuProbePacket(boolean value);

    /** How the loss was detected. */
    @Field("trigger")
    PacketLost trigger(@Nullable PacketLostTrigger value);

    /** As {@link #trigger(PacketLostTrigger)}, with a value of your own. */
    PacketLost trigger(@Nullable Name value);
}
