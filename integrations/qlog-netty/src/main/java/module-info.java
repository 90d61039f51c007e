import org.jspecify.annotations.NullMarked;

/** Logs Netty's QUIC connections, and their HTTP/3 frames where Netty's HTTP/3 codec is present. */
@NullMarked
module io.github.qlog4j.netty {
    requires transitive io.github.qlog4j.api;
    requires transitive io.netty.codec.classes.quic;
    requires transitive io.netty.transport;
    requires static io.netty.codec.http3;
    requires io.github.qlog4j.wire;
    requires io.netty.buffer;
    requires io.netty.codec;
    requires io.netty.common;
    requires io.netty.transport.unix.common;
    requires static org.jspecify;

    exports io.github.qlog4j.netty;
}
