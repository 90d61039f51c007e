import org.jspecify.annotations.NullMarked;

/** What a QUIC stack compiles against. Without {@code qlog-writer} beside it, everything here does nothing. */
@NullMarked
@SuppressWarnings("module") // The modules that share its internals are compiled later.
module io.github.qlog4j.api {
    requires static org.jspecify;

    exports io.github.qlog4j.api;
    exports io.github.qlog4j.api.event;
    exports io.github.qlog4j.api.http3;
    exports io.github.qlog4j.api.loglevel;
    exports io.github.qlog4j.api.qpack;
    exports io.github.qlog4j.api.quic;
    exports io.github.qlog4j.api.simulation;
    exports io.github.qlog4j.api.internal to
            io.github.qlog4j.format,
            io.github.qlog4j.netty,
            io.github.qlog4j.wire,
            io.github.qlog4j.writer,
            tech.kwik.qlog;
    exports io.github.qlog4j.api.noop to
            io.github.qlog4j.writer;

    uses io.github.qlog4j.api.internal.Provider;
}
