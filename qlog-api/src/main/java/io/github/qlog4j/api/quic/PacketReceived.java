package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:packet_received}. */
public interface PacketReceived extends EventBuilder<PacketReceived>, Packet<PacketReceived> {
    /** Why the packet is processed only now. */
    @Field("trigger")
    PacketReceived trigger(@Nullable PacketReceivedTrigger value);

    /** As {@link #trigger(PacketReceivedTrigger)}, with a value of your own. */
    PacketReceived trigger(@Nullable Name value);
}
