package io.github.qlog4j.netty.connection;

import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicStreamChannel;
import io.netty.handler.codec.quic.QuicStreamType;
import org.jspecify.annotations.Nullable;

/** Finds Netty's HTTP/3 handlers by name: most are not public, and a server of another protocol has none. */
final class Http3Layer {
    private static final String PACKAGE = "io.netty.handler.codec.http3.";
    private static final String ERROR_CLOSER = PACKAGE + "Http3CodecUtils";
    private static final int CALLERS_TO_SEARCH = 40;
    private static final @Nullable Class<? extends ChannelHandler> CONNECTION = find("Http3ConnectionHandler");
    private static final @Nullable Class<? extends ChannelHandler> CODEC = find("Http3FrameCodec");
    private static final @Nullable Class<? extends ChannelHandler> REQUEST_VALIDATOR =
            find("Http3RequestStreamValidationHandler");

    private static final @Nullable Class<? extends ChannelHandler> LOCAL_CONTROL =
            find("Http3ControlStreamOutboundHandler");
    private static final @Nullable Class<? extends ChannelHandler> TYPE_READER =
            find("Http3UnidirectionalStreamInboundHandler");

    private Http3Layer() {}

    static @Nullable ChannelHandlerContext streamTypeReader(ChannelPipeline stream) {
        return contextOf(TYPE_READER, stream);
    }

    static boolean isLocalControlStream(QuicStreamChannel stream) {
        return stream.type() == QuicStreamType.UNIDIRECTIONAL && contextOf(LOCAL_CONTROL, stream.pipeline()) != null;
    }

    static boolean isOn(QuicChannel connection) {
        return contextOf(CONNECTION, connection.pipeline()) != null;
    }

    /** The handler behind which a stream's frames and HTTP/3 errors pass, or null if it has no codec yet. */
    static @Nullable ChannelHandlerContext framesBeginAfter(ChannelPipeline stream) {
        ChannelHandlerContext validator = contextOf(REQUEST_VALIDATOR, stream);
        return validator != null ? validator : contextOf(CODEC, stream);
    }

    /** Whether the close in progress comes from the HTTP/3 codec, which for some errors gives no other sign. */
    static boolean isClosingForAnError() {
        return CONNECTION != null
                && StackWalker.getInstance()
                        .walk(callers -> callers.limit(CALLERS_TO_SEARCH)
                                .anyMatch(caller -> caller.getClassName().equals(ERROR_CLOSER)
                                        && caller.getMethodName().equals("connectionError")));
    }

    private static @Nullable ChannelHandlerContext contextOf(
            @Nullable Class<? extends ChannelHandler> type, ChannelPipeline pipeline) {
        return type == null ? null : pipeline.context(type);
    }

    private static @Nullable Class<? extends ChannelHandler> find(String name) {
        try {
            return Class.forName(PACKAGE + name, false, Http3Layer.class.getClassLoader())
                    .asSubclass(ChannelHandler.class);
        } catch (ClassNotFoundException | LinkageError e) {
            return null;
        }
    }
}
