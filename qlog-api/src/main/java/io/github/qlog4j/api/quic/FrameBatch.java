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
    @Item(
            in =
                    @Field(
                            value = "packet_numbers",
                            schema03 = {"packet_number as first", "custom packet_numbers as several"}))
    B packetNumber(@Field("itself") long packetNumber);
}
