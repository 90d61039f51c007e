package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.declare.Privacy;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A batch of UDP datagrams. The entries of its lists belong together by position, so give each list an entry for every
 * datagram or for none. A null adds no entry.
 *
 * @param <B> the builder
 */
public interface UdpDatagrams<B> {
    /** How many datagrams the batch has. */
    @Field("count as u16")
    B count(int value);

    /** Adds a datagram whose UDP payload has {@code length} bytes. */
    @Item(in = @Field("raw"), nonEmpty = true)
    B datagram(@Field("length") long length);

    /** The payload length of the datagram added last. */
    @Field(value = "payload_length", of = "datagram")
    B datagramPayloadLength(long value);

    /** The bytes of the datagram added last. Written only with {@code QLOG_REDACT=none}. */
    @Field(value = "data", privacy = Privacy.SECRET, of = "datagram")
    B datagramData(byte @Nullable [] bytes);

    /** As {@link #datagramData(byte[])}, from part of an array. */
    B datagramData(byte @Nullable [] bytes, int bytesOffset, int bytesLength);

    /** As {@link #datagramData(byte[])}, from the remaining bytes of a buffer. */
    B datagramData(@Nullable ByteBuffer bytes);

    /** Adds a datagram's ECN bits. */
    @Item(in = @Field(value = "ecn", schema03 = Field.CUSTOM), nonEmpty = true)
    B ecn(@Field("itself") @Nullable Ecn ecn);

    /** Adds the number by which packet events name a datagram. */
    @Item(in = @Field("datagram_ids"), nonEmpty = true)
    B datagramId(@Field("itself as u32") long datagramId);
}
