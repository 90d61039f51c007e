package io.github.qlog4j.javaagent.hook;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.javaagent.Announcements;
import io.github.qlog4j.javaagent.instrument.HookPoint;
import io.github.qlog4j.javaagent.instrument.NettyVersion;
import io.github.qlog4j.javaagent.writer.SharedWriter;
import io.github.qlog4j.netty.NettyQlog;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.quic.BoringSSLKeylog;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicStreamChannel;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Does for one Netty what its user would do with {@link NettyQlog}. It gives the hook for an instrumented class's name.
 */
public final class NettyHooks implements Function<String, UnaryOperator<Object>> {
    private final Qlog qlog = SharedWriter.get();
    private final ChannelHandler connectionHandler = NettyQlog.connectionHandler(qlog);
    private volatile boolean isOff = qlog.equals(Qlog.disabled());

    public NettyHooks() {}

    @Override
    public UnaryOperator<Object> apply(String className) {
        HookPoint point = HookPoint.in(className).orElseThrow();
        return argument -> {
            try {
                return isOff ? argument : run(point, argument);
            } catch (RuntimeException | LinkageError e) {
                if (e instanceof LinkageError) {
                    isOff = true;
                }
                Announcements.say("a hook failed with Netty " + NettyVersion.of(Channel.class.getClassLoader())
                        + ", so connections may go unlogged: " + e.getClass().getName());
                return argument;
            }
        };
    }

    private Object run(HookPoint point, Object argument) {
        switch (point) {
            case TLS_CONTEXT -> {
                return argument == null ? NettyQlog.keylog() : NettyQlog.keylog((BoringSSLKeylog) argument);
            }
            case SOCKET -> {
                ChannelHandlerContext codec = (ChannelHandlerContext) argument;
                codec.pipeline().addBefore(codec.name(), null, NettyQlog.odcidHandler());
            }
            case CHANNEL -> {
                // Behind the application's handler, so that it stands back if that logs the connection itself.
                if (argument instanceof QuicChannel connection) {
                    connection.pipeline().addLast(connectionHandler);
                }
            }
            case STREAM -> {
                QuicStreamChannel stream = (QuicStreamChannel) argument;
                if (stream.isLocalCreated() && NettyQlog.trace(stream).isOpen()) {
                    stream.pipeline().addLast(NettyQlog.streamHandler());
                }
            }
        }
        return argument;
    }
}
