package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.wire.Attempt;
import io.github.qlog4j.wire.FollowedConnection;
import io.github.qlog4j.wire.SocketDecoder;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.SslEarlyDataReadyEvent;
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
        try {
            if (!isLogged(channel)) {
                begin(channel);
            }
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            // Netty would close the connection.
            LoggedConnection.reportOnce(e);
        }
    }

    /** By name, since the handlers may be those of another copy of these classes. */
    private static boolean isLogged(QuicChannel channel) {
        for (Map.Entry<String, ChannelHandler> entry : channel.pipeline()) {
            String type = entry.getValue().getClass().getName();
            if (type.equals(ConnectionTap.class.getName()) || type.equals(OnConnect.class.getName())) {
                return true;
            }
        }
        return false;
    }

    private void begin(QuicChannel channel) {
        SSLEngine engine = channel.sslEngine();
        if (engine == null) {
            channel.pipeline().addFirst(new OnConnect(channel));
        } else if (engine.getUseClientMode()) {
            open(channel, null, VantagePoint.CLIENT);
        } else {
            SocketTap socket = SocketTap.of(channel);
            open(
                    channel,
                    socket == null || channel.isActive() ? null : socket.decoder.takeAttempt(),
                    VantagePoint.SERVER);
        }
    }

    private @Nullable LoggedConnection open(QuicChannel channel, @Nullable Attempt attempt, VantagePoint vantagePoint) {
        SocketTap socket = SocketTap.of(channel);
        if (attempt != null && socket != null && SecretTap.isInUse()) {
            return openWithPackets(channel, attempt, socket.decoder, vantagePoint);
        }
        Trace trace = qlog.openTrace(attempt == null ? null : attempt.odcid(), vantagePoint);
        if (!trace.isOpen()) {
            return null;
        }
        LoggedConnection connection = LoggedConnection.attach(channel, trace, null);
        connection.guarded(() -> Handshake.describeStart(channel, trace).log());
        return tap(channel, connection);
    }

    private @Nullable LoggedConnection openWithPackets(
            QuicChannel channel, Attempt attempt, SocketDecoder decoder, VantagePoint vantagePoint) {
        Trace trace = attempt.openTrace(qlog, vantagePoint);
        FollowedConnection packets = null;
        try {
            if (vantagePoint == VantagePoint.SERVER
                    && FollowedConnection.takesPackets(trace)
                    && decoder.isForged(attempt)) {
                // Netty is about to find that out too. A trace that was off from its start gets no file.
                trace.setLevel(Level.OFF);
                trace.close();
            }
            if (trace.isOpen()) {
                Handshake.describeStart(channel, trace).log(attempt.nanoTime());
                packets = decoder.follow(attempt, qlog, trace);
            }
            SecretTap.direct(channel, packets);
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            LoggedConnection.reportOnce(e);
        }
        return trace.isOpen() ? tap(channel, LoggedConnection.attach(channel, trace, packets)) : null;
    }

    private LoggedConnection tap(QuicChannel channel, LoggedConnection connection) {
        channel.pipeline().addFirst(new ConnectionTap(channel, connection, localSettings));
        return connection;
    }

    /** A client has no ODCID until it connects, which writes its first packet before the call returns. */
    private final class OnConnect extends ChannelDuplexHandler {
        private final QuicChannel channel;

        /** That of the connect, until the trace is opened. */
        private @Nullable ChannelPromise pending;

        OnConnect(QuicChannel channel) {
            this.channel = channel;
        }

        @Override
        public void connect(
                ChannelHandlerContext context, SocketAddress remote, SocketAddress local, ChannelPromise promise) {
            ChannelPromise result = promise.unvoid();
            pending = result;
            SocketTap socket = SocketTap.of(channel);
            if (socket != null) {
                socket.decoder.beginConnect();
            }
            context.connect(remote, local, result);
            openOnce();
        }

        /** Netty invites early data from within the connect, once the first packet is written. */
        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof SslEarlyDataReadyEvent) {
                openOnce();
            }
            context.fireUserEventTriggered(event);
        }

        private void openOnce() {
            ChannelPromise result = pending;
            if (result == null) {
                return;
            }
            pending = null;
            try {
                SocketTap socket = SocketTap.of(channel);
                LoggedConnection connection =
                        open(channel, socket == null ? null : socket.decoder.endConnect(), VantagePoint.CLIENT);
                if (connection != null) {
                    result.addListener(done -> {
                        if (!done.isSuccess()) {
                            connection.ending().connectFailed(done.cause());
                        }
                    });
                }
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
                // Netty would fail the connect.
                LoggedConnection.reportOnce(e);
            }
        }
    }
}
