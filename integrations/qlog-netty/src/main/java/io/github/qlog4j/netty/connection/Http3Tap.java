package io.github.qlog4j.netty.connection;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.http3.Http3StreamType;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http3.Http3;
import io.netty.handler.codec.http3.Http3ErrorCode;
import io.netty.handler.codec.http3.Http3Exception;
import io.netty.handler.codec.http3.Http3Frame;
import io.netty.handler.codec.http3.Http3SettingsFrame;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicStreamChannel;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stands behind a stream's HTTP/3 codec, and logs the frames and errors that pass. */
@SuppressWarnings("FutureReturnValueIgnored") // Netty returns the promise that it is given.
final class Http3Tap extends ChannelDuplexHandler {
    private static final String NAME = "qlog4j-http3";

    private final LoggedConnection connection;
    private final long streamId;

    private Http3Tap(QuicStreamChannel stream, LoggedConnection connection) {
        this.connection = connection;
        this.streamId = stream.streamId();
    }

    /** Says whether the stream has a codec yet. */
    static boolean addBehindCodec(QuicStreamChannel stream, LoggedConnection connection) {
        ChannelPipeline pipeline = stream.pipeline();
        ChannelHandlerContext codec = Http3Layer.framesBeginAfter(pipeline);
        if (codec != null) {
            if (pipeline.context(NAME) != null) {
                pipeline.remove(NAME);
            }
            pipeline.addAfter(codec.name(), NAME, new Http3Tap(stream, connection));
        }
        return codec != null;
    }

    /**
     * For the peer's control stream, Netty later puts the codec in the place of the handler that reads the stream's
     * type. The place directly behind it comes before any handler of a framework, which may pass nothing on.
     */
    static void addAwaitingCodec(QuicStreamChannel stream, LoggedConnection connection) {
        ChannelPipeline pipeline = stream.pipeline();
        ChannelHandlerContext typeReader = Http3Layer.streamTypeReader(pipeline);
        if (typeReader != null && pipeline.context(NAME) == null) {
            pipeline.addAfter(typeReader.name(), NAME, new Http3Tap(stream, connection));
        }
    }

    /** Before the stream is active. Netty then puts the codec in front, and writes its SETTINGS through here. */
    static void addToNewControlStream(QuicStreamChannel control, LoggedConnection connection) {
        logLocalControlStream(control, connection.trace());
        control.pipeline().addFirst(NAME, new Http3Tap(control, connection));
    }

    /** Without the Java agent, Netty has already written the stream's SETTINGS when it lets the stream be seen. */
    static void addToLocalControlStream(
            QuicChannel channel, LoggedConnection connection, @Nullable Iterable<Map.Entry<Long, Long>> settings) {
        QuicStreamChannel control = Http3.getLocalControlStream(channel);
        if (control != null && control.pipeline().context(NAME) == null) {
            logLocalControlStream(control, connection.trace());
            if (settings instanceof Http3SettingsFrame frame) {
                Http3Frames.logCreated(connection.trace(), control.streamId(), frame);
            }
            addBehindCodec(control, connection);
        }
    }

    private static void logLocalControlStream(QuicStreamChannel control, Trace trace) {
        trace.http3()
                .streamTypeSet(control.streamId(), Http3StreamType.CONTROL)
                .initiator(Initiator.LOCAL)
                .log();
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof Http3Frame frame) {
            try {
                if (!(frame instanceof Http3SettingsFrame)
                        || connection.peerSettings().takeTurn()) {
                    Http3Frames.logParsed(connection.trace(), streamId, frame);
                }
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
                connection.report(e);
            }
        }
        context.fireChannelRead(message);
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (message instanceof Http3Frame frame) {
            try {
                Http3Frames.logCreated(connection.trace(), streamId, frame);
            } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
                connection.report(e);
            }
        }
        context.write(message, promise);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof Http3Exception error) {
            // Netty's message can quote a header, so only the code's name is logged.
            Http3ErrorCode code = error.errorCode();
            connection
                    .trace()
                    .loglevel()
                    .warning()
                    .code(code.code())
                    .message(code + " on stream " + streamId)
                    .log();
            connection.ending().http3Failed(code.code());
        }
        context.fireExceptionCaught(cause);
    }
}
