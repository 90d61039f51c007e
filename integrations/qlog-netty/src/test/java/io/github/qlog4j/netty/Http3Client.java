package io.github.qlog4j.netty;

import io.github.qlog4j.api.Qlog;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.socket.DatagramPacket;
import io.netty.handler.codec.http3.DefaultHttp3HeadersFrame;
import io.netty.handler.codec.http3.Http3;
import io.netty.handler.codec.http3.Http3ClientConnectionHandler;
import io.netty.handler.codec.http3.Http3HeadersFrame;
import io.netty.handler.codec.quic.QLogConfiguration;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicChannelOption;
import io.netty.handler.codec.quic.QuicSslContext;
import io.netty.handler.codec.quic.QuicSslContextBuilder;
import io.netty.handler.codec.quic.QuicStreamChannel;
import io.netty.handler.codec.quic.SslEarlyDataReadyEvent;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A logged client of the {@link Http3Server}. */
@SuppressWarnings("FutureReturnValueIgnored") // The response is awaited.
final class Http3Client implements AutoCloseable {
    final Bootstrap socket = new Bootstrap().option(ChannelOption.SO_RCVBUF, 10_000_000);

    /** Whether a datagram came as part of a larger buffer, as with GRO. */
    volatile boolean hasReadBatch;

    private final QuicSslContext tls = QuicSslContextBuilder.forClient()
            .trustManager(InsecureTrustManagerFactory.INSTANCE)
            .keylog(NettyQlog.keylog())
            .earlyData(true)
            .applicationProtocols("h3")
            .build();
    private final Qlog qlog;
    private final EventLoopGroup loop;

    Http3Client(Qlog qlog, IoHandlerFactory transport, Class<? extends Channel> channelType) {
        this.qlog = qlog;
        loop = new MultiThreadIoEventLoopGroup(1, transport);
        socket.group(loop).channel(channelType);
    }

    /** Makes one connection with one request, and closes it. A later one resumes its session, with early data. */
    void fetch(int port, int size, QLogConfiguration quichesOwn) throws Exception {
        ChannelHandler codec = Http3Server.withLimits(Http3.newQuicClientCodecBuilder())
                .sslEngineProvider(connection -> tls.newEngine(connection.alloc(), "localhost", port))
                .build();
        Channel udp = socket.handler(Http3Server.initializer(
                        channel -> channel.pipeline().addLast(new BatchWatch(), NettyQlog.odcidHandler(), codec)))
                .bind(InetAddress.getLoopbackAddress(), 0)
                .sync()
                .channel();
        Requester requester = new Requester(size);
        QuicChannel connection = QuicChannel.newBootstrap(udp)
                .option(QuicChannelOption.QLOG, quichesOwn)
                .handler(Http3Server.initializer(channel -> channel.pipeline()
                        .addLast(NettyQlog.connectionHandler(qlog), new Http3ClientConnectionHandler(), requester)))
                .remoteAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
                .connect()
                .get();
        requester.answered.get(60, TimeUnit.SECONDS);
        connection.close().sync();
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 30, TimeUnit.SECONDS).syncUninterruptibly();
    }

    /** Sends the request as soon as the connection allows. */
    private static final class Requester extends ChannelInboundHandlerAdapter {
        final CompletableFuture<Void> answered = new CompletableFuture<>();
        private final int size;
        private boolean hasAsked;

        Requester(int size) {
            this.size = size;
        }

        @Override
        public void channelActive(ChannelHandlerContext context) {
            ask((QuicChannel) context.channel());
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof SslEarlyDataReadyEvent) {
                ask((QuicChannel) context.channel());
            }
        }

        private void ask(QuicChannel connection) {
            if (hasAsked) {
                return;
            }
            hasAsked = true;
            Http3HeadersFrame request = new DefaultHttp3HeadersFrame();
            request.headers()
                    .method("GET")
                    .scheme("https")
                    .authority("localhost")
                    .path("/bytes/" + size);
            Http3.newRequestStream(connection, NettyQlog.streamHandler()).addListener(opened -> {
                QuicStreamChannel stream = (QuicStreamChannel) opened.get();
                stream.closeFuture().addListener(closed -> answered.complete(null));
                stream.writeAndFlush(request).addListener(QuicStreamChannel.SHUTDOWN_OUTPUT);
            });
        }
    }

    private final class BatchWatch extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            ByteBuf content = ((DatagramPacket) message).content();
            if (content.unwrap() != null
                    && content.unwrap().writerIndex() > 2 * content.readableBytes()
                    && content.readableBytes() >= 1200) {
                hasReadBatch = true;
            }
            context.fireChannelRead(message);
        }
    }
}
