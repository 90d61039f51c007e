package io.github.qlog4j.netty;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.netty.connection.ConnectionInitializer;
import io.github.qlog4j.netty.connection.LoggedConnection;
import io.github.qlog4j.netty.connection.SecretTap;
import io.github.qlog4j.netty.connection.SocketTap;
import io.github.qlog4j.netty.connection.StreamInitializer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.handler.codec.quic.BoringSSLKeylog;
import io.netty.handler.codec.quic.QuicChannel;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Handlers that log Netty's QUIC connections. They pass every message on unchanged. Safe for use by any thread. */
public final class NettyQlog {
    private NettyQlog() {}

    /**
     * A handler for a {@link QuicChannel}, which gives it a trace and logs the streams that the peer opens. It may be
     * shared, and moves itself to the front of the pipeline.
     */
    public static ChannelHandler connectionHandler(Qlog qlog) {
        return new ConnectionInitializer(Objects.requireNonNull(qlog, "qlog"), null);
    }

    /**
     * A handler for one UDP channel, to add directly before the QUIC codec. It finds the ODCID of each new connection,
     * which names the file and decides the sampling, and with {@link #keylog()} it reads the packets. Without it, files
     * are numbered, sampling is random, and there are no packet events.
     */
    public static ChannelHandler odcidHandler() {
        return new SocketTap();
    }

    /**
     * A key log for {@code QuicSslContextBuilder.keylog}, which lets {@link #odcidHandler()} decrypt the packets of
     * logged connections. Give it to every context whose connections are logged. It may be shared.
     */
    public static BoringSSLKeylog keylog() {
        return SecretTap.create(null);
    }

    /** As {@link #keylog()}, and passes each secret on to a key log of your own. */
    public static BoringSSLKeylog keylog(BoringSSLKeylog next) {
        return SecretTap.create(Objects.requireNonNull(next, "next"));
    }

    /**
     * A handler for a stream that this endpoint opens, such as a client's request or a server's push. Add it once the
     * stream has its HTTP/3 codec, if it gets one. It may be shared.
     */
    public static ChannelHandler streamHandler() {
        return StreamInitializer.INSTANCE;
    }

    /**
     * The trace of a connection, for events of your own or for {@link Trace#keep()}.
     *
     * @param channel the connection or one of its streams
     * @return a trace that does nothing if the connection is not logged
     */
    public static Trace trace(Channel channel) {
        LoggedConnection connection = LoggedConnection.of(channel);
        return connection == null ? Qlog.disabled().openTrace(null, VantagePoint.SERVER) : connection.trace();
    }

    /**
     * Closes a connection as {@link QuicChannel#close(boolean, int, ByteBuf)} does, and logs the code and reason, which
     * otherwise show only in the packets.
     *
     * @param application whether the code is the application's and not the transport's
     */
    public static ChannelFuture close(QuicChannel channel, boolean application, int errorCode, String reason) {
        byte[] reasonBytes = reason.getBytes(StandardCharsets.UTF_8);
        LoggedConnection connection = LoggedConnection.of(channel);
        if (connection != null) {
            connection.announceClose(application, errorCode, reasonBytes);
        }
        return channel.close(application, errorCode, Unpooled.wrappedBuffer(reasonBytes));
    }
}
