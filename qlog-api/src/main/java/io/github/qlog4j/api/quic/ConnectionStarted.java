package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.declare.Kind;
import io.github.qlog4j.api.declare.Privacy;
import io.github.qlog4j.api.event.EventBuilder;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:connection_started}. */
public interface ConnectionStarted extends EventBuilder<ConnectionStarted> {
    /** This endpoint's IPv4 address, 4 bytes. */
    @Field(value = "local!.ip_v4", v03 = "src_ip!", kind = Kind.IPV4)
    ConnectionStarted localIpV4(byte @Nullable [] address);

    /** As {@link #localIpV4(byte[])}, from part of an array. */
    ConnectionStarted localIpV4(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #localIpV4(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted localIpV4(@Nullable ByteBuffer address);

    /** This endpoint's port with IPv4. */
    @Field(
            value = "local!.port_v4:u16",
            v03 = "src_port:u16?localIpV4 src_port:u16?!localIpV4&!localIpV6 +local.port_v4?!localIpV4&localIpV6")
    ConnectionStarted localPortV4(int port);

    /** This endpoint's IPv6 address, 16 bytes. */
    @Field(value = "local!.ip_v6", v03 = "src_ip!?!localIpV4 +local.ip_v6?localIpV4", kind = Kind.IPV6)
    ConnectionStarted localIpV6(byte @Nullable [] address);

    /** As {@link #localIpV6(byte[])}, from part of an array. */
    ConnectionStarted localIpV6(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #localIpV6(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted localIpV6(@Nullable ByteBuffer address);

    /** This endpoint's port with IPv6. */
    @Field(
            value = "local!.port_v6:u16",
            v03 = "src_port:u16?localIpV6&!localIpV4 +local.port_v6?localIpV4 +local.port_v6?!localIpV4&!localIpV6")
    ConnectionStarted localPortV6(int port);

    /** This endpoint's address and port: IPv4 if the address has 4 bytes, and IPv6 otherwise. */
    default ConnectionStarted localAddress(byte @Nullable [] address, int port) {
        if (address != null && address.length == 4) {
            localIpV4(address);
            return localPortV4(port);
        }
        localIpV6(address);
        return localPortV6(port);
    }

    /** Adds a connection ID of this endpoint. */
    @Item(
            in = @Field(value = "local.connection_ids", v03 = "src_cid:first +local.connection_ids:several"),
            nonEmpty = true)
    ConnectionStarted localConnectionId(
            @Field(value = ".", privacy = Privacy.CONNECTION_ID) byte @Nullable [] connectionId);

    /** As {@link #localConnectionId(byte[])}, from part of an array. */
    ConnectionStarted localConnectionId(byte @Nullable [] connectionId, int connectionIdOffset, int connectionIdLength);

    /** As {@link #localConnectionId(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted localConnectionId(@Nullable ByteBuffer connectionId);

    /** The peer's IPv4 address, 4 bytes. */
    @Field(value = "remote!.ip_v4", v03 = "dst_ip! ip_version=v4", kind = Kind.IPV4)
    ConnectionStarted remoteIpV4(byte @Nullable [] address);

    /** As {@link #remoteIpV4(byte[])}, from part of an array. */
    ConnectionStarted remoteIpV4(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #remoteIpV4(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted remoteIpV4(@Nullable ByteBuffer address);

    /** The peer's port with IPv4. */
    @Field(
            value = "remote!.port_v4:u16",
            v03 = "dst_port:u16?remoteIpV4 dst_port:u16?!remoteIpV4&!remoteIpV6 +remote.port_v4?!remoteIpV4&remoteIpV6")
    ConnectionStarted remotePortV4(int port);

    /** The peer's IPv6 address, 16 bytes. */
    @Field(
            value = "remote!.ip_v6",
            v03 = "dst_ip!?!remoteIpV4 +remote.ip_v6?remoteIpV4 ip_version=v6?!remoteIpV4",
            kind = Kind.IPV6)
    ConnectionStarted remoteIpV6(byte @Nullable [] address);

    /** As {@link #remoteIpV6(byte[])}, from part of an array. */
    ConnectionStarted remoteIpV6(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #remoteIpV6(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted remoteIpV6(@Nullable ByteBuffer address);

    /** The peer's port with IPv6. */
    @Field(
            value = "remote!.port_v6:u16",
            v03 =
                    "dst_port:u16?remoteIpV6&!remoteIpV4 +remote.port_v6?remoteIpV4 +remote.port_v6?!remoteIpV4&!remoteIpV6")
    ConnectionStarted remotePortV6(int port);

    /** The peer's address and port: IPv4 if the address has 4 bytes, and IPv6 otherwise. */
    default ConnectionStarted remoteAddress(byte @Nullable [] address, int port) {
        if (address != null && address.length == 4) {
            remoteIpV4(address);
            return remotePortV4(port);
        }
        remoteIpV6(address);
        return remotePortV6(port);
    }

    /** Adds a connection ID of the peer. */
    @Item(
            in = @Field(value = "remote.connection_ids", v03 = "dst_cid:first +remote.connection_ids:several"),
            nonEmpty = true)
    ConnectionStarted remoteConnectionId(
            @Field(value = ".", privacy = Privacy.CONNECTION_ID) byte @Nullable [] connectionId);

    /** As {@link #remoteConnectionId(byte[])}, from part of an array. */
    ConnectionStarted remoteConnectionId(
            byte @Nullable [] connectionId, int connectionIdOffset, int connectionIdLength);

    /** As {@link #remoteConnectionId(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted remoteConnectionId(@Nullable ByteBuffer connectionId);

    /** The transport protocol; only schema 0.3 has this field. */
    @Field(value = "+protocol", v03 = "protocol")
    ConnectionStarted protocol(@Nullable CharSequence value);
}
