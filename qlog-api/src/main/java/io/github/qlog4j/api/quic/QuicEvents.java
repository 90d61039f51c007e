package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Event;
import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.event.Name;
import org.jspecify.annotations.Nullable;

/**
 * The QUIC events of a trace. Each method begins an event, which {@link EventBuilder#log()} ends. Safe for use by any
 * thread.
 */
public interface QuicEvents {
    /** A server has begun to accept connections. */
    @Event(value = "quic:server_listening", schema03 = "connectivity:server_listening", importance = "extra")
    ServerListening serverListening();

    /**
     * A connection is being attempted or accepted. Schema 0.3 calls this endpoint {@code src} and the peer {@code dst},
     * and gets an empty text for an address that is not set.
     */
    @Event(value = "quic:connection_started", schema03 = "connectivity:connection_started", importance = "base")
    ConnectionStarted connectionStarted();

    /** A connection has closed. With an error it makes the flight recorder write the trace. */
    @Event(value = "quic:connection_closed", schema03 = "connectivity:connection_closed", importance = "base")
    ConnectionClosed connectionClosed();

    /** An endpoint has changed to another connection ID. */
    @Event(value = "quic:connection_id_updated", schema03 = "connectivity:connection_id_updated", importance = "base")
    ConnectionIdUpdated connectionIdUpdated(
            @Field(value = "required initiator", draft10 = "required owner") @Nullable Initiator initiator);

    /** The spin bit has changed. */
    @Event(value = "quic:spin_bit_updated", schema03 = "connectivity:spin_bit_updated", importance = "base")
    SpinBitUpdated spinBitUpdated(@Field("required state") boolean state);

    /** The connection has entered another state. */
    @Event(
            value = "quic:connection_state_updated",
            schema03 = "connectivity:connection_state_updated",
            importance = "base")
    ConnectionStateUpdated connectionStateUpdated(@Field("required new") @Nullable ConnectionState newState);

    /** As {@link #connectionStateUpdated(ConnectionState)}, with a value of your own. */
    ConnectionStateUpdated connectionStateUpdated(@Nullable Name newState);

    /** Gives a network path the name that later events use in {@code tuple}. */
    @Event(value = "quic:tuple_assigned", draft10 = "quic:path_assigned", schema03 = Field.CUSTOM, importance = "base")
    TupleAssigned tupleAssigned(
            @Field(value = "required tuple_id", draft10 = "required path_id", privacy = Privacy.IDENTIFIER) @Nullable
                    CharSequence tupleId);

    /** The estimate of the path MTU, in bytes, has changed. */
    @Event(value = "quic:mtu_updated", schema03 = "connectivity:mtu_updated", importance = "extra")
    MtuUpdated mtuUpdated(@Field(value = "required new as u32", schema03 = "required new as u16") int newMtu);

    /** The QUIC versions that the endpoints support, and the one chosen. */
    @Event(value = "quic:version_information", schema03 = "transport:version_information", importance = "core")
    VersionInformation versionInformation();

    /** The application protocols that the endpoints support, and the one chosen. */
    @Event(value = "quic:alpn_information", schema03 = "transport:alpn_information", importance = "core")
    AlpnInformation alpnInformation();

    /** An endpoint's transport parameters and TLS choices are known. */
    @Event(value = "quic:parameters_set", schema03 = "transport:parameters_set", importance = "core")
    ParametersSet parametersSet();

    /** A client uses the server's parameters from an earlier connection, for 0-RTT. */
    @Event(value = "quic:parameters_restored", schema03 = "transport:parameters_restored", importance = "base")
    ParametersRestored parametersRestored();

    /** A packet was sent. */
    @Event(value = "quic:packet_sent", schema03 = "transport:packet_sent", importance = "core")
    PacketSent packetSent(@Field("required packet_type in required header") @Nullable PacketType packetType);

    /** As {@link #packetSent(PacketType)}, with a value of your own. */
    PacketSent packetSent(@Nullable Name packetType);

    /** A packet was received and decrypted. */
    @Event(value = "quic:packet_received", schema03 = "transport:packet_received", importance = "core")
    PacketReceived packetReceived(@Field("required packet_type in required header") @Nullable PacketType packetType);

    /** As {@link #packetReceived(PacketType)}, with a value of your own. */
    PacketReceived packetReceived(@Nullable Name packetType);

    /** A received packet was thrown away. */
    @Event(value = "quic:packet_dropped", schema03 = "transport:packet_dropped", importance = "base")
    PacketDropped packetDropped(@Field("required header.packet_type") @Nullable PacketType packetType);

    /** As {@link #packetDropped(PacketType)}, with a value of your own. */
    PacketDropped packetDropped(@Nullable Name packetType);

    /** A received packet was put aside for later. */
    @Event(value = "quic:packet_buffered", schema03 = "transport:packet_buffered", importance = "base")
    PacketBuffered packetBuffered(@Field("required header.packet_type") @Nullable PacketType packetType);

    /** As {@link #packetBuffered(PacketType)}, with a value of your own. */
    PacketBuffered packetBuffered(@Nullable Name packetType);

    /** Sent packets were acknowledged for the first time. */
    @Event(value = "quic:packets_acked", schema03 = "transport:packets_acked", importance = "extra")
    PacketsAcked packetsAcked();

    /** UDP datagrams were passed to the socket. */
    @Event(value = "quic:udp_datagrams_sent", schema03 = "transport:datagrams_sent", importance = "extra")
    UdpDatagramsSent udpDatagramsSent();

    /** UDP datagrams were read from the socket. */
    @Event(value = "quic:udp_datagrams_received", schema03 = "transport:datagrams_received", importance = "extra")
    UdpDatagramsReceived udpDatagramsReceived();

    /** A UDP datagram that holds no valid packet was thrown away. */
    @Event(value = "quic:udp_datagram_dropped", schema03 = "transport:datagram_dropped", importance = "extra")
    UdpDatagramDropped udpDatagramDropped();

    /** One side of a stream has entered another state. */
    @Event(value = "quic:stream_state_updated", schema03 = "transport:stream_state_updated", importance = "base")
    StreamStateUpdated streamStateUpdated(
            @Field("required stream_id") long streamId,
            @Field(value = "required stream_side", draft10 = "stream_side") @Nullable StreamSide streamSide,
            @Field("required new") @Nullable StreamState newState);

    /** As {@link #streamStateUpdated(long, StreamSide, StreamState)}, with a value of your own. */
    StreamStateUpdated streamStateUpdated(long streamId, @Nullable StreamSide streamSide, @Nullable Name newState);

    /** Frames were made, ahead of their packets. */
    @Event(value = "quic:frames_created", draft10 = Field.CUSTOM, importance = "extra", requires = "frames")
    FramesCreated framesCreated();

    /** Frames were parsed, ahead of being acted on. */
    @Event(value = "quic:frames_parsed", draft10 = Field.CUSTOM, importance = "extra", requires = "frames")
    FramesParsed framesParsed();

    /** Received frames were acted on. */
    @Event(
            value = "quic:frames_processed",
            schema03 = "transport:frames_processed",
            importance = "extra",
            requires = "frames")
    FramesProcessed framesProcessed();

    /** Stream data has passed from one layer to another. */
    @Event(value = "quic:stream_data_moved", schema03 = "transport:data_moved", importance = "base")
    StreamDataMoved streamDataMoved();

    /** The data of a DATAGRAM frame has passed from one layer to another. */
    @Event(value = "quic:datagram_data_moved", schema03 = Field.CUSTOM, importance = "base")
    DatagramDataMoved datagramDataMoved();

    /** The connection has become blocked or unblocked. */
    @Event(value = "quic:connection_data_blocked_updated", draft10 = Field.CUSTOM, importance = "extra")
    ConnectionDataBlockedUpdated connectionDataBlockedUpdated(@Field("required new") @Nullable BlockedState newState);

    /** As {@link #connectionDataBlockedUpdated(BlockedState)}, with a value of your own. */
    ConnectionDataBlockedUpdated connectionDataBlockedUpdated(@Nullable Name newState);

    /** A stream has become blocked or unblocked. */
    @Event(value = "quic:stream_data_blocked_updated", draft10 = Field.CUSTOM, importance = "extra")
    StreamDataBlockedUpdated streamDataBlockedUpdated(
            @Field("required stream_id") long streamId, @Field("required new") @Nullable BlockedState newState);

    /** As {@link #streamDataBlockedUpdated(long, BlockedState)}, with a value of your own. */
    StreamDataBlockedUpdated streamDataBlockedUpdated(long streamId, @Nullable Name newState);

    /** DATAGRAM frames have become blocked or unblocked. */
    @Event(value = "quic:datagram_data_blocked_updated", draft10 = Field.CUSTOM, importance = "extra")
    DatagramDataBlockedUpdated datagramDataBlockedUpdated(@Field("required new") @Nullable BlockedState newState);

    /** As {@link #datagramDataBlockedUpdated(BlockedState)}, with a value of your own. */
    DatagramDataBlockedUpdated datagramDataBlockedUpdated(@Nullable Name newState);

    /** A move to another path has entered another state. */
    @Event(value = "quic:migration_state_updated", schema03 = Field.CUSTOM, importance = "extra")
    MigrationStateUpdated migrationStateUpdated(@Field("required new") @Nullable MigrationState newState);

    /** As {@link #migrationStateUpdated(MigrationState)}, with a value of your own. */
    MigrationStateUpdated migrationStateUpdated(@Nullable Name newState);

    /** A timer was set, ran out or was cancelled. */
    @Event(
            value = "quic:timer_updated",
            draft10 = "quic:loss_timer_updated",
            schema03 = "recovery:loss_timer_updated",
            importance = "extra")
    TimerUpdated timerUpdated(@Field("required event_type") @Nullable TimerEvent eventType);

    /** A secret has come into use. */
    @Event(value = "quic:key_updated", schema03 = "security:key_updated", importance = "base")
    KeyUpdated keyUpdated(@Field("required key_type") @Nullable KeyType keyType);

    /** As {@link #keyUpdated(KeyType)}, with a value of your own. */
    KeyUpdated keyUpdated(@Nullable Name keyType);

    /** A secret was thrown away. */
    @Event(value = "quic:key_discarded", schema03 = "security:key_discarded", importance = "base")
    KeyDiscarded keyDiscarded(@Field("required key_type") @Nullable KeyType keyType);

    /** As {@link #keyDiscarded(KeyType)}, with a value of your own. */
    KeyDiscarded keyDiscarded(@Nullable Name keyType);

    /** The constants of loss detection and congestion control are known; the granularity is in milliseconds. */
    @Event(value = "quic:recovery_parameters_set", schema03 = "recovery:parameters_set", importance = "base")
    RecoveryParametersSet recoveryParametersSet(@Field("required timer_granularity as u16") int timerGranularityMillis);

    /** Recovery metrics have changed. Set those that did, and leave out any that has no value yet. */
    @Event(value = "quic:recovery_metrics_updated", schema03 = "recovery:metrics_updated", importance = "core")
    RecoveryMetricsUpdated recoveryMetricsUpdated();

    /** The congestion controller has entered another state, such as {@code slow_start} or {@code recovery}. */
    @Event(value = "quic:congestion_state_updated", schema03 = "recovery:congestion_state_updated", importance = "base")
    CongestionStateUpdated congestionStateUpdated(@Field("required new") @Nullable CharSequence newState);

    /** A sent packet was declared lost. */
    @Event(value = "quic:packet_lost", schema03 = "recovery:packet_lost", importance = "core")
    PacketLost packetLost(@Field("required header.packet_type") @Nullable PacketType packetType);

    /** As {@link #packetLost(PacketType)}, with a value of your own. */
    PacketLost packetLost(@Nullable Name packetType);

    /** Frames will be sent again. Add at least one. */
    @Event(
            value = "quic:marked_for_retransmit",
            schema03 = "recovery:marked_for_retransmit",
            importance = "extra",
            requires = "frames",
            nonEmpty = true)
    MarkedForRetransmit markedForRetransmit();

    /** ECN validation has entered another state. */
    @Event(value = "quic:ecn_state_updated", schema03 = Field.CUSTOM, importance = "extra")
    EcnStateUpdated ecnStateUpdated(@Field("required new") @Nullable EcnState newState);

    /** As {@link #ecnStateUpdated(EcnState)}, with a value of your own. */
    EcnStateUpdated ecnStateUpdated(@Nullable Name newState);
}
