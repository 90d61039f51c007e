package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Members;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.api.event.RawInfo;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:packet_dropped}. */
public interface PacketDropped
        extends EventBuilder<PacketDropped>, PacketHeader<PacketDropped>, RawInfo<PacketDropped> {
    /** A number of your own for the UDP datagram that holds the packet. */
    @Field("datagram_id as u32")
    PacketDropped datagramId(long value);

    /** Adds a free-form detail. */
    @Members(@Field("details"))
    PacketDropped detail(@Nullable CharSequence name, long value);

    /** As {@link #detail(CharSequence, long)}, with a fraction; NaN and infinities are left out. */
    PacketDropped detail(@Nullable CharSequence name, double value);

    /** As {@link #detail(CharSequence, long)}, with a boolean. */
    PacketDropped detail(@Nullable CharSequence name, boolean value);

    /** As {@link #detail(CharSequence, long)}, with text. */
    PacketDropped detail(@Nullable CharSequence name, @Nullable CharSequence value);

    /** Why the packet was dropped. */
    @Field("trigger")
    PacketDropped trigger(@Nullable PacketDroppedTrigger value);

    /** As {@link #trigger(PacketDroppedTrigger)}, with a value of your own. */
    PacketDropped trigger(@Nullable Name value);
}
