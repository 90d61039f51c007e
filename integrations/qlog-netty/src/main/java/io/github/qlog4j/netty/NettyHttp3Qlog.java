package io.github.qlog4j.netty;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.netty.connection.ConnectionInitializer;
import io.netty.channel.ChannelHandler;
import io.netty.handler.codec.http3.Http3SettingsFrame;
import java.util.Objects;

/**
 * Handlers that need Netty's HTTP/3 codec, which those of {@link NettyQlog} do not. Safe for use by any thread.
 */
public final class NettyHttp3Qlog {
    private NettyHttp3Qlog() {}

    /**
     * As {@link NettyQlog#connectionHandler}, and also logs this endpoint's HTTP/3 settings, which Netty shows to no
     * handler.
     *
     * @param localSettings the frame that is given to Netty's HTTP/3 connection handler
     */
    public static ChannelHandler connectionHandler(Qlog qlog, Http3SettingsFrame localSettings) {
        return new ConnectionInitializer(
                Objects.requireNonNull(qlog, "qlog"), Objects.requireNonNull(localSettings, "localSettings"));
    }
}
