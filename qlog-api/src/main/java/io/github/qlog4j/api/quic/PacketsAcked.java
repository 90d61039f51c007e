package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.event.EventBuilder;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:packets_acked}. */
public interface PacketsAcked extends EventBuilder<PacketsAcked> {
    /** The packet number space. */
    @Field("packet_number_space")
    PacketsAcked packetNumberSpace(@Nullable PacketNumberSpace value);

    /** Adds an acknowledged packet. */
    @Item(in = @Field("packet_numbers"), nonEmpty = true)
    PacketsAcked packetNumber(@Field("itself") long packetNumber);
}
