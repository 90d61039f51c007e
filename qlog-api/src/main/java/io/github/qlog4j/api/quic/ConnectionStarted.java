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
    @Field(value = "ip_v4 in required local", schema03 = "required src_ip", kind = Kind.IPV4)
    ConnectionStarted localIpV4(byte @Nullable [] address);

    /** As {@link #localIpV4(byte[])}, from part of an array. */
    ConnectionStarted localIpV4(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #localIpV4(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted localIpV4(@Nullable ByteBuffer address);

    /** This endpoint's port with IPv4. */
    @Field(
            value = "port_v4 in required local as u16",
            schema03 = {
                "src_port as u16 if localIpV4 is set",
                "src_port as u16 if localIpV4 is not set and localIpV6 is not set",
                "custom local.port_v4 if localIpV4 is not set and localIpV6 is set"
            })
    ConnectionStarted localPortV4(int port);

    /** This endpoint's IPv6 address, 16 bytes. */
    @Field(
            value = "ip_v6 in required local",
            schema03 = {"required src_ip if localIpV4 is not set", "custom local.ip_v6 if localIpV4 is set"},
            kind = Kind.IPV6)
    ConnectionStarted localIpV6(byte @Nullable [] address);

    /** As {@link #localIpV6(byte[])}, from part of an array. */
    ConnectionStarted localIpV6(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #localIpV6(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted localIpV6(@Nullable ByteBuffer address);

    /** This endpoint's port with IPv6. */
    @Field(
            value = "port_v6 in required local as u16",
            schema03 = {
                "src_port as u16 if localIpV6 is set and localIpV4 is not set",
                "custom local.port_v6 if localIpV4 is set",
                "custom local.port_v6 if localIpV4 is not set and localIpV6 is not set"
            })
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
            in =
                    @Field(
                            value = "local.connection_ids",
                            schema03 = {"src_cid as first", "custom local.connection_ids as several"}),
            nonEmpty = true)
    ConnectionStarted localConnectionId(
            @Field(value = "itself", privacy = Privacy.CONNECTION_ID) byte @Nullable [] connectionId);

    /** As {@link #localConnectionId(byte[])}, from part of an array. */
    ConnectionStarted localConnectionId(byte @Nullable [] connectionId, int connectionIdOffset, int connectionIdLength);

    /** As {@link #localConnectionId(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted localConnectionId(@Nullable ByteBuffer connectionId);

    /** The peer's IPv4 address, 4 bytes. */
    @Field(
            value = "ip_v4 in required remote",
            schema03 = {"required dst_ip", "ip_version = v4"},
            kind = Kind.IPV4)
    ConnectionStarted remoteIpV4(byte @Nullable [] address);

    /** As {@link #remoteIpV4(byte[])}, from part of an array. */
    ConnectionStarted remoteIpV4(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #remoteIpV4(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted remoteIpV4(@Nullable ByteBuffer address);

    /** The peer's port with IPv4. */
    @Field(
            value = "port_v4 in required remote as u16",
            schema03 = {
                "dst_port as u16 if remoteIpV4 is set",
                "dst_port as u16 if remoteIpV4 is not set and remoteIpV6 is not set",
                "custom remote.port_v4 if remoteIpV4 is not set and remoteIpV6 is set"
            })
    ConnectionStarted remotePortV4(int port);

    /** The peer's IPv6 address, 16 bytes. */
    @Field(
            value = "ip_v6 in required remote",
            schema03 = {
                "required dst_ip if remoteIpV4 is not set",
                "custom remote.ip_v6 if remoteIpV4 is set",
                "ip_version = v6 if remoteIpV4 is not set"
            },
            kind = Kind.IPV6)
    ConnectionStarted remoteIpV6(byte @Nullable [] address);

    /** As {@link #remoteIpV6(byte[])}, from part of an array. */
    ConnectionStarted remoteIpV6(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #remoteIpV6(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted remoteIpV6(@Nullable ByteBuffer address);

    /** The peer's port with IPv6. */
    @Field(
            value = "port_v6 in required remote as u16",
            schema03 = {
                "dst_port as u16 if remoteIpV6 is set and remoteIpV4 is not set",
                "custom remote.port_v6 if remoteIpV4 is set",
                "custom remote.port_v6 if remoteIpV4 is not set and remoteIpV6 is not set"
            })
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
            in =
                    @Field(
                            value = "remote.connection_ids",
                            schema03 = {"dst_cid as first", "custom remote.connection_ids as several"}),
            nonEmpty = true)
    ConnectionStarted remoteConnectionId(
            @Field(value = "itself", privacy = Privacy.CONNECTION_ID) byte @Nullable [] connectionId);

    /** As {@link #remoteConnectionId(byte[])}, from part of an array. */
    ConnectionStarted remoteConnectionId(
            byte @Nullable [] connectionId, int connectionIdOffset, int connectionIdLength);

    /** As {@link #remoteConnectionId(byte[])}, from the remaining bytes of a buffer. */
    ConnectionStarted remoteConnectionId(@Nullable ByteBuffer connectionId);

    /** The transport protocol; only schema 0.3 has this field. */
    @Field(value = "custom protocol", schema03 = "protocol")
    ConnectionStarted protocol(@Nullable CharSequence value);
}
