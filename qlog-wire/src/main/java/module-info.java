import org.jspecify.annotations.NullMarked;

/** Turns QUIC datagrams and TLS secrets into qlog events. It knows no stack, and nothing in it is for applications. */
@NullMarked
@SuppressWarnings("module") // The modules that use it are compiled later.
module io.github.qlog4j.wire {
    requires transitive io.github.qlog4j.api;
    requires static org.jspecify;

    exports io.github.qlog4j.wire to
            io.github.qlog4j.netty,
            io.github.qlog4j.tools;
}
