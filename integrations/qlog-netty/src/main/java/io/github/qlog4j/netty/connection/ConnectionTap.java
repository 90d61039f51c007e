package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.DataLocation;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicConnectionCloseEvent;
import io.netty.handler.codec.quic.QuicPathEvent;
import io.netty.handler.codec.quic.QuicStreamChannel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first handler of a logged connection. Its removal, which follows every kind of close, ends the trace. */
@SuppressWarnings("FutureReturnValueIgnored") // Netty returns the promise that it is given.
final class ConnectionTap extends ChannelDuplexHandler {
    private final QuicChannel channel;
    private final LoggedConnection connection;
    private final Trace trace;
    private final @Nullable Iterable<Map.Entry<Long, Long>> localSettings;

    ConnectionTap(
            QuicChannel channel, LoggedConnection connection, @Nullable Iterable<Map.Entry<Long, Long>> localSettings) {
        this.channel = channel;
        this.connection = connection;
        this.trace = connection.trace();
        this.localSettings = localSettings;
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {

        if (channel.isActive()) {
            connection.guarded(this::logEstablished);
            connection.guarded(this::tapControlStream);
        }
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        connection.guarded(this::logEstablished);
        context.fireChannelActive();
        connection.guarded(this::tapControlStream);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof QuicStreamChannel stream) {
            StreamTap.addTo(stream, connection);
        } else if (message instanceof ByteBuf datagram) {
            logDatagram(datagram, DataLocation.TRANSPORT, DataLocation.APPLICATION);
        }
        context.fireChannelRead(message);
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (message instanceof ByteBuf datagram) {
            logDatagram(datagram, DataLocation.APPLICATION, DataLocation.TRANSPORT);
        }
        context.write(message, promise);
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof QuicConnectionCloseEvent close) {
            connection.guarded(() -> connection.ending().peerClosed(close));
        } else if (event instanceof QuicPathEvent path) {
            connection.guarded(() -> PathEvents.log(path, trace));
            connection.sampler().wake();
        }
        context.fireUserEventTriggered(event);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        connection.ending().transportFailed(cause);
        context.fireExceptionCaught(cause);
    }

    @Override
    public void close(ChannelHandlerContext context, ChannelPromise promise) {
        connection.guarded(connection.ending()::closeCalled);
        context.close(promise);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        try {
            if (connection.packets() != null) {
                connection.packets().close(System.nanoTime());
            }
            connection.guarded(connection.ending()::ended);
            connection.sampler().stop();
        } finally {
            trace.close();
        }
    }

    private void logEstablished() {
        connection.ending().established();
        if (!connection.isFollowed()) {
            Handshake.logCompletion(channel, trace);
        }
        connection.sampler().sample();
    }

    private void tapControlStream() {
        if (Http3Layer.isOn(channel)) {
            Http3Tap.addToLocalControlStream(channel, connection, localSettings);
        }
    }

    private void logDatagram(ByteBuf datagram, DataLocation from, DataLocation to) {
        trace.quic()
                .datagramDataMoved()
                .rawLength(datagram.readableBytes())
                .from(from)
                .to(to)
                .log();
        connection.sampler().wake();
    }
}
