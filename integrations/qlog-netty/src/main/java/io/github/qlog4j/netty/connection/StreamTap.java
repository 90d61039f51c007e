package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.quic.DataLocation;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.api.quic.StreamSide;
import io.github.qlog4j.api.quic.StreamState;
import io.github.qlog4j.api.quic.StreamType;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.quic.QuicStreamChannel;
import io.netty.handler.codec.quic.QuicStreamFrame;
import io.netty.handler.codec.quic.QuicStreamResetException;
import io.netty.handler.codec.quic.QuicStreamType;
import org.jspecify.annotations.Nullable;

/** The first handler of a stream: logs its states, and the bytes that move between it and the transport. */
@SuppressWarnings("FutureReturnValueIgnored") // Netty returns the promise that it is given.
final class StreamTap extends ChannelDuplexHandler {
    private static final String NAME = "qlog4j-stream";

    private final QuicStreamChannel stream;
    private final LoggedConnection connection;
    private final QuicEvents quic;
    private final long id;
    private long bytesRead;
    private long bytesWritten;
    private boolean awaitsCodec = true;
    private boolean http3TypeIsNext;

    private StreamTap(QuicStreamChannel stream, LoggedConnection connection) {
        this.stream = stream;
        this.connection = connection;
        this.quic = connection.trace().quic();
        this.id = stream.streamId();
    }

    static void addTo(QuicStreamChannel stream, LoggedConnection connection) {
        if (stream.pipeline().context(NAME) == null) {
            stream.pipeline().addFirst(NAME, new StreamTap(stream, connection));
        }
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        quic.streamStateUpdated(id, openingSide(), StreamState.OPEN)
                .streamType(isBidirectional() ? StreamType.BIDIRECTIONAL : StreamType.UNIDIRECTIONAL)
                .log();
    }

    /** By now the stream has all its handlers, as a rule. */
    @Override
    public void channelActive(ChannelHandlerContext context) {
        tapHttp3();
        context.fireChannelActive();
    }

    /** An application may read while it still sets the stream up, before that is active. */
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        tapHttp3();
        awaitsCodec = false;
        ByteBuf bytes = bytesOf(message);
        if (bytes != null) {
            bytesRead += logMoved(bytes, bytesRead, DataLocation.TRANSPORT, DataLocation.APPLICATION);
            if (http3TypeIsNext) {
                http3TypeIsNext = false;
                Http3Frames.logStreamType(connection.trace(), id, Varints.peek(bytes));
            }
        }
        context.fireChannelRead(message);
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        ByteBuf bytes = bytesOf(message);
        if (bytes != null) {
            bytesWritten += logMoved(bytes, bytesWritten, DataLocation.APPLICATION, DataLocation.TRANSPORT);
        }
        if (message instanceof QuicStreamFrame frame && frame.hasFin()) {
            quic.streamStateUpdated(id, StreamSide.SENDING, StreamState.DATA_SENT)
                    .log();
        }
        context.write(message, promise);
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof ChannelInputShutdownEvent) {
            quic.streamStateUpdated(id, StreamSide.RECEIVING, StreamState.DATA_READ)
                    .log();
        }
        context.fireUserEventTriggered(event);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        try {
            logReset(cause);
        } catch (LinkageError olderNetty) {
            // It has no exception type for a reset, and the application must get the cause all the same.
        }
        context.fireExceptionCaught(cause);
    }

    private void logReset(Throwable cause) {
        if (cause instanceof QuicStreamResetException reset) {
            quic.streamStateUpdated(id, StreamSide.RECEIVING, StreamState.RESET_RECEIVED)
                    .log();
            // qlog has a field for the code only within a packet.
            String message = "The peer reset stream " + id + " with code " + reset.applicationProtocolCode();
            connection.trace().loglevel().info(message).log();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        quic.streamStateUpdated(id, openingSide(), StreamState.CLOSED).log();
        context.fireChannelInactive();
    }

    private void tapHttp3() {
        try {
            if (awaitsCodec && Http3Layer.isOn(stream.parent())) {
                http3TypeIsNext = !isBidirectional() && !stream.isLocalCreated();
                if (http3TypeIsNext) {
                    Http3Tap.addAwaitingCodec(stream, connection);
                    if (!stream.config().isAutoRead()) {
                        connection.peerSettings().onUnreadStream();
                    }
                }
                awaitsCodec = !http3TypeIsNext && !Http3Tap.addBehindCodec(stream, connection);
            }
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            connection.report(e);
        }
    }

    private int logMoved(ByteBuf bytes, long offset, DataLocation from, DataLocation to) {
        int length = bytes.readableBytes();
        if (length > 0) {
            quic.streamDataMoved()
                    .streamId(id)
                    .offset(offset)
                    .rawLength(length)
                    .from(from)
                    .to(to)
                    .log();
            connection.sampler().wake();
        }
        return length;
    }

    private boolean isBidirectional() {
        return stream.type() == QuicStreamType.BIDIRECTIONAL;
    }

    private StreamSide openingSide() {
        return stream.isLocalCreated() ? StreamSide.SENDING : StreamSide.RECEIVING;
    }

    /** Asking a frame that was already released for its content would throw. */
    private static @Nullable ByteBuf bytesOf(Object message) {
        if (message instanceof ByteBuf bytes) {
            return bytes;
        }
        return message instanceof QuicStreamFrame frame && frame.refCnt() > 0 ? frame.content() : null;
    }
}
