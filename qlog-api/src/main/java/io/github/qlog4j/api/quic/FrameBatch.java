package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;

/**
 * Frames that are logged apart from their packets.
 *
 * @param <B> the builder
 */
public interface FrameBatch<B> extends QuicFrames<B> {
    /** Adds the number of the packet that holds the frame at the same position. */
    @Item(in = @Field(value = "packet_numbers", v03 = "packet_number:first +packet_numbers:several"))
    B packetNumber(@Field(".") long packetNumber);
}
