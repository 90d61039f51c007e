package io.github.qlog4j.bench.demo;

import io.github.qlog4j.netty.NettyQlog;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.handler.codec.quic.QuicCodecBuilder;
import io.netty.handler.codec.quic.QuicSslContextBuilder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.security.GeneralSecurityException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.KeyManagerFactory;

/** What Netty's server and client are both set up with. */
final class Netty {
    private static final int WINDOW_BYTES = 10_000_000;
    private static final int MAX_STREAMS = 100;

    private Netty() {}

    static EventLoopGroup newLoop() {
        return new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("netty", true), NioIoHandler.newFactory());
    }

    static void stop(EventLoopGroup loop) {
        loop.shutdownGracefully(0, Site.TIMEOUT.toSeconds(), TimeUnit.SECONDS).syncUninterruptibly();
    }

    /** The key log is the line that gives traces their packets. */
    static QuicSslContextBuilder serverTls(Identity identity, boolean logged) throws GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(identity.keyStore(), Identity.password());
        return QuicSslContextBuilder.forServer(keys, String.valueOf(Identity.password()))
                .keylog(logged ? NettyQlog.keylog() : null)
                .applicationProtocols("h3");
    }

    static QuicSslContextBuilder clientTls() {
        return QuicSslContextBuilder.forClient()
                .trustManager(new AnyCertificate())
                .endpointIdentificationAlgorithm(null)
                .applicationProtocols("h3");
    }

    static <B extends QuicCodecBuilder<B>> B withLimits(B codec) {
        return codec.maxIdleTimeout(Site.TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                .initialMaxData(WINDOW_BYTES)
                .initialMaxStreamDataBidirectionalLocal(WINDOW_BYTES)
                .initialMaxStreamDataBidirectionalRemote(WINDOW_BYTES)
                .initialMaxStreamsBidirectional(MAX_STREAMS);
    }

    static Channel bind(EventLoopGroup loop, int port, boolean logged, ChannelHandler codec)
            throws InterruptedException {
        return new Bootstrap()
                .group(loop)
                .channel(NioDatagramChannel.class)
                .option(ChannelOption.SO_RCVBUF, WINDOW_BYTES)
                .handler(initializer(socket -> {
                    if (logged) {
                        socket.pipeline().addLast(NettyQlog.odcidHandler());
                    }
                    socket.pipeline().addLast(codec);
                }))
                .bind(Site.address(port))
                .sync()
                .channel();
    }

    static ChannelHandler initializer(Consumer<Channel> setUp) {
        return new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                setUp.accept(channel);
            }
        };
    }
}
