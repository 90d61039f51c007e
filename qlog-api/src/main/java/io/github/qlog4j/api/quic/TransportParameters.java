package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;

/**
 * The transport parameters that a client can remember for 0-RTT.
 *
 * @param <B> the builder
 */
public interface TransportParameters<B> {
    /** The transport parameter {@code disable_active_migration}. */
    @Field("disable_active_migration")
    B disableActiveMigration(boolean value);

    /** The transport parameter {@code max_idle_timeout}. */
    @Field("max_idle_timeout")
    B maxIdleTimeoutMillis(long millis);

    /** The transport parameter {@code max_udp_payload_size}. */
    @Field(value = "max_udp_payload_size", draft10 = "max_udp_payload_size as u32")
    B maxUdpPayloadSize(long value);

    /** The transport parameter {@code active_connection_id_limit}. */
    @Field(value = "active_connection_id_limit", draft10 = "active_connection_id_limit as u32")
    B activeConnectionIdLimit(long value);

    /** The transport parameter {@code initial_max_data}. */
    @Field("initial_max_data")
    B initialMaxData(long value);

    /** The transport parameter {@code initial_max_stream_data_bidi_local}. */
    @Field("initial_max_stream_data_bidi_local")
    B initialMaxStreamDataBidiLocal(long value);

    /** The transport parameter {@code initial_max_stream_data_bidi_remote}. */
    @Field("initial_max_stream_data_bidi_remote")
    B initialMaxStreamDataBidiRemote(long value);

    /** The transport parameter {@code initial_max_stream_data_uni}. */
    @Field("initial_max_stream_data_uni")
    B initialMaxStreamDataUni(long value);

    /** The transport parameter {@code initial_max_streams_bidi}. */
    @Field("initial_max_streams_bidi")
    B initialMaxStreamsBidi(long value);

    /** The transport parameter {@code initial_max_streams_uni}. */
    @Field("initial_max_streams_uni")
    B initialMaxStreamsUni(long value);

    /** The transport parameter {@code max_datagram_frame_size}. */
    @Field(value = "max_datagram_frame_size", schema03 = Field.CUSTOM)
    B maxDatagramFrameSize(long value);

    /** The transport parameter {@code grease_quic_bit}. */
    @Field(value = "grease_quic_bit", schema03 = Field.CUSTOM)
    B greaseQuicBit(boolean value);
}
