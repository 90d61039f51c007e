package io.github.qlog4j.netty.connection;

import io.netty.channel.ChannelInitializer;
import io.netty.handler.codec.quic.QuicStreamChannel;

/** Logs a stream that this endpoint opens, of which the connection's pipeline hears nothing. */
public final class StreamInitializer extends ChannelInitializer<QuicStreamChannel> {
    public static final StreamInitializer INSTANCE = new StreamInitializer();

    private StreamInitializer() {}

    @Override
    protected void initChannel(QuicStreamChannel stream) {
        LoggedConnection connection = LoggedConnection.of(stream);
        if (connection != null) {
            connection.guarded(() -> tap(stream, connection));
        }
    }

    private static void tap(QuicStreamChannel stream, LoggedConnection connection) {
        if (Http3Layer.isLocalControlStream(stream)) {
            Http3Tap.addToNewControlStream(stream, connection);
        } else {
            StreamTap.addTo(stream, connection);
            Http3Tap.addBehindCodec(stream, connection);
        }
    }
}
