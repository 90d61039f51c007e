package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Item;
import io.github.qlog4j.api.declare.Kind;
import io.github.qlog4j.api.declare.Privacy;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The two ends of a network path.
 *
 * @param <B> the builder
 */
public interface TupleEndpoints<B> {
    /** This endpoint's IPv4 address, 4 bytes. */
    @Field(value = "tuple_local.ip_v4", draft10 = "path_local.ip_v4", kind = Kind.IPV4)
    B localIpV4(byte @Nullable [] address);

    /** As {@link #localIpV4(byte[])}, from part of an array. */
    B localIpV4(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #localIpV4(byte[])}, from the remaining bytes of a buffer. */
    B localIpV4(@Nullable ByteBuffer address);

    /** This endpoint's port with IPv4. */
    @Field(value = "tuple_local.port_v4 as u16", draft10 = "path_local.port_v4 as u16")
    B localPortV4(int port);

    /** This endpoint's IPv6 address, 16 bytes. */
    @Field(value = "tuple_local.ip_v6", draft10 = "path_local.ip_v6", kind = Kind.IPV6)
    B localIpV6(byte @Nullable [] address);

    /** As {@link #localIpV6(byte[])}, from part of an array. */
    B localIpV6(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #localIpV6(byte[])}, from the remaining bytes of a buffer. */
    B localIpV6(@Nullable ByteBuffer address);

    /** This endpoint's port with IPv6. */
    @Field(value = "tuple_local.port_v6 as u16", draft10 = "path_local.port_v6 as u16")
    B localPortV6(int port);

    /** This endpoint's address and port: IPv4 if the address has 4 bytes, and IPv6 otherwise. */
    default B localAddress(byte @Nullable [] address, int port) {
        if (address != null && address.length == 4) {
            localIpV4(address);
            return localPortV4(port);
        }
        localIpV6(address);
        return localPortV6(port);
    }

    /** Adds a connection ID of this endpoint. */
    @Item(in = @Field(value = "tuple_local.connection_ids", draft10 = "path_local.connection_ids"), nonEmpty = true)
    B localConnectionId(@Field(value = "itself", privacy = Privacy.CONNECTION_ID) byte @Nullable [] connectionId);

    /** As {@link #localConnectionId(byte[])}, from part of an array. */
    B localConnectionId(byte @Nullable [] connectionId, int connectionIdOffset, int connectionIdLength);

    /** As {@link #localConnectionId(byte[])}, from the remaining bytes of a buffer. */
    B localConnectionId(@Nullable ByteBuffer connectionId);

    /** The peer's IPv4 address, 4 bytes. */
    @Field(value = "tuple_remote.ip_v4", draft10 = "path_remote.ip_v4", kind = Kind.IPV4)
    B remoteIpV4(byte @Nullable [] address);

    /** As {@link #remoteIpV4(byte[])}, from part of an array. */
    B remoteIpV4(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #remoteIpV4(byte[])}, from the remaining bytes of a buffer. */
    B remoteIpV4(@Nullable ByteBuffer address);

    /** The peer's port with IPv4. */
    @Field(value = "tuple_remote.port_v4 as u16", draft10 = "path_remote.port_v4 as u16")
    B remotePortV4(int port);

    /** The peer's IPv6 address, 16 bytes. */
    @Field(value = "tuple_remote.ip_v6", draft10 = "path_remote.ip_v6", kind = Kind.IPV6)
    B remoteIpV6(byte @Nullable [] address);

    /** As {@link #remoteIpV6(byte[])}, from part of an array. */
    B remoteIpV6(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #remoteIpV6(byte[])}, from the remaining bytes of a buffer. */
    B remoteIpV6(@Nullable ByteBuffer address);

    /** The peer's port with IPv6. */
    @Field(value = "tuple_remote.port_v6 as u16", draft10 = "path_remote.port_v6 as u16")
    B remotePortV6(int port);

    /** The peer's address and port: IPv4 if the address has 4 bytes, and IPv6 otherwise. */
    default B remoteAddress(byte @Nullable [] address, int port) {
        if (address != null && address.length == 4) {
            remoteIpV4(address);
            return remotePortV4(port);
        }
        remoteIpV6(address);
        return remotePortV6(port);
    }

    /** Adds a connection ID of the peer. */
    @Item(in = @Field(value = "tuple_remote.connection_ids", draft10 = "path_remote.connection_ids"), nonEmpty = true)
    B remoteConnectionId(@Field(value = "itself", privacy = Privacy.CONNECTION_ID) byte @Nullable [] connectionId);

    /** As {@link #remoteConnectionId(byte[])}, from part of an array. */
    B remoteConnectionId(byte @Nullable [] connectionId, int connectionIdOffset, int connectionIdLength);

    /** As {@link #remoteConnectionId(byte[])}, from the remaining bytes of a buffer. */
    B remoteConnectionId(@Nullable ByteBuffer connectionId);
}
