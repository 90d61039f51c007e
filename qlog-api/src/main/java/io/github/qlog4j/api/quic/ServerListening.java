package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.declare.Kind;
import io.github.qlog4j.api.event.EventBuilder;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The optional fields of {@code quic:server_listening}. */
public interface ServerListening extends EventBuilder<ServerListening> {
    /** The server's IPv4 address, 4 bytes. */
    @Field(value = "ip_v4", kind = Kind.IPV4)
    ServerListening ipV4(byte @Nullable [] address);

    /** As {@link #ipV4(byte[])}, from part of an array. */
    ServerListening ipV4(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #ipV4(byte[])}, from the remaining bytes of a buffer. */
    ServerListening ipV4(@Nullable ByteBuffer address);

    /** The server's port with IPv4. */
    @Field("port_v4 as u16")
    ServerListening portV4(int port);

    /** The server's IPv6 address, 16 bytes. */
    @Field(value = "ip_v6", kind = Kind.IPV6)
    ServerListening ipV6(byte @Nullable [] address);

    /** As {@link #ipV6(byte[])}, from part of an array. */
    ServerListening ipV6(byte @Nullable [] address, int addressOffset, int addressLength);

    /** As {@link #ipV6(byte[])}, from the remaining bytes of a buffer. */
    ServerListening ipV6(@Nullable ByteBuffer address);

    /** The server's port with IPv6. */
    @Field("port_v6 as u16")
    ServerListening portV6(int port);

    /** The server's address and port: IPv4 if the address has 4 bytes, and IPv6 otherwise. */
    default ServerListening address(byte @Nullable [] address, int port) {
        if (address != null && address.length == 4) {
            ipV4(address);
            return portV4(port);
        }
        ipV6(address);
        return portV6(port);
    }

    /** Whether every client gets a Retry packet. */
    @Field("retry_required")
    ServerListening retryRequired(boolean value);
}
