package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.quic.QuicChannel;
import java.net.SocketAddress;
import java.util.Map;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** Opens a connection's trace as soon as its ODCID can be known. A connection that is not logged gets no handler. */
@SuppressWarnings("FutureReturnValueIgnored") // Netty returns the promise that it is given.
public final class ConnectionInitializer extends ChannelInitializer<QuicChannel> {
    private final Qlog qlog;
    private final @Nullable Iterable<Map.Entry<Long, Long>> localSettings;

    public ConnectionInitializer(Qlog qlog, @Nullable Iterable<Map.Entry<Long, Long>> localSettings) {
        this.qlog = qlog;
        this.localSettings = localSettings;
    }

    @Override
    protected void initChannel(QuicChannel channel) {
        if (Connection.of(channel) != null || channel.pipeline().get(OnConnect.class) != null) {
            return;
        }
        SSLEngine engine = channel.sslEngine();
        if (engine == null) {
            channel.pipeline().addFirst(new OnConnect(channel));
        } else if (engine.getUseClientMode()) {
            open(channel, null, VantagePoint.CLIENT);
        } else {
            OdcidHandler odcids = OdcidHandler.of(channel);
            open(channel, odcids == null || channel.isActive() ? null : odcids.beingRead(), VantagePoint.SERVER);
        }
    }

    private @Nullable Connection open(QuicChannel channel, byte @Nullable [] odcid, VantagePoint vantagePoint) {
        Trace trace = qlog.openTrace(odcid, vantagePoint);
        if (!trace.isOpen()) {
            return null;
        }
        Connection connection = Connection.attach(channel, trace);
        channel.pipeline().addFirst(new ConnectionTap(channel, connection, localSettings));
        return connection;
    }

    /** A client has no ODCID until it connects, which writes its first packet before the call returns. */
    private final class OnConnect extends ChannelOutboundHandlerAdapter {
        private final QuicChannel channel;

        OnConnect(QuicChannel channel) {
            this.channel = channel;
        }

        @Override
        public void connect(
                ChannelHandlerContext context, SocketAddress remote, SocketAddress local, ChannelPromise promise) {
            ChannelPromise result = promise.unvoid();
            Runnable connect = () -> context.connect(remote, local, result);
            OdcidHandler odcids = OdcidHandler.of(channel);
            byte[] odcid = null;
            if (odcids == null) {
                connect.run();
            } else {
                odcid = odcids.writtenDuring(connect);
            }
            Connection connection = open(channel, odcid, VantagePoint.CLIENT);
            if (connection != null) {
                result.addListener(done -> {
                    if (!done.isSuccess()) {
                        connection.ending().connectFailed(done.cause());
                    }
                });
            }
        }
    }
}
