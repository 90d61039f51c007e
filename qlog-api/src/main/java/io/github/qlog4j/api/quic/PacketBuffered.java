package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.api.event.RawInfo;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:packet_buffered}. */
public interface PacketBuffered
        extends EventBuilder<PacketBuffered>, PacketHeader<PacketBuffered>, RawInfo<PacketBuffered> {
    /** A number of your own for the UDP datagram that holds the packet. */
    @Field("datagram_id as u32")
    PacketBuffered datagramId(long value);

    /** Why the packet must wait. */
    @Field("trigger")
    PacketBuffered trigger(@Nullable PacketBufferedTrigger value);

    /** As {@link #trigger(PacketBufferedTrigger)}, with a value of your own. */
    PacketBuffered trigger(@Nullable Name value);
}
