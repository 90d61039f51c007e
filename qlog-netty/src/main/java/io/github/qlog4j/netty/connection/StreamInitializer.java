package io.github.qlog4j.netty.connection;

import io.netty.channel.ChannelInitializer;
import io.netty.handler.codec.quic.QuicStreamChannel;

/** Logs a stream that this endpoint opens, of which the connection's pipeline hears nothing. */
public final class StreamInitializer extends ChannelInitializer<QuicStreamChannel> {
    public static final StreamInitializer INSTANCE = new StreamInitializer();

    private StreamInitializer() {}

    @Override
    protected void initChannel(QuicStreamChannel stream) {
        Connection connection = Connection.of(stream);
        if (connection != null) {
            StreamTap.addTo(stream, connection);
            if (Http3Layer.isOn(stream.parent())) {
                Http3Tap.addBehindCodec(stream, connection);
            }
        }
    }
}
