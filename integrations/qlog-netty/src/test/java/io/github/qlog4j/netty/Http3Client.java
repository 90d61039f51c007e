package io.github.qlog4j.netty;

import static org.junit.jupiter.api.Assertions.assertEquals;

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
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.handler.codec.http3.DefaultHttp3HeadersFrame;
import io.netty.handler.codec.http3.Http3;
import io.netty.handler.codec.http3.Http3ClientConnectionHandler;
import io.netty.handler.codec.http3.Http3DataFrame;
import io.netty.handler.codec.http3.Http3ErrorCode;
import io.netty.handler.codec.http3.Http3HeadersFrame;
import io.netty.handler.codec.http3.Http3RequestStreamInboundHandler;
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
    private QuicChannel open;

    Http3Client(Qlog qlog, IoHandlerFactory transport, Class<? extends Channel> channelType) {
        this.qlog = qlog;
        loop = new MultiThreadIoEventLoopGroup(1, transport);
        socket.group(loop).channel(channelType);
    }

    Http3Client(Qlog qlog) {
        this(qlog, NioIoHandler.newFactory(), NioDatagramChannel.class);
    }

    /** Makes one connection with one request, and closes it. A later one resumes its session, with early data. */
    void fetch(int port, int size, QLogConfiguration quichesOwn) throws Exception {
        Requester requester = new Requester(size);
        QuicChannel connection = connect(port, quichesOwn, requester);
        requester.answered.get(60, TimeUnit.SECONDS);
        connection.close().sync();
    }

    /** Makes a connection that stays open until {@link #close}, which ends it without an error. */
    QuicChannel connect(int port) throws Exception {
        open = connect(port, null, new ChannelInboundHandlerAdapter());
        return open;
    }

    /** Makes a request with a cookie on that connection, and checks the length of the response. */
    void get(int size) throws Exception {
        BodyLength length = new BodyLength();
        Http3HeadersFrame request = request(size);
        request.headers().add("cookie", "session=not-for-logs");
        Http3.newRequestStream(
                        open,
                        Channels.initializer(stream -> stream.pipeline().addLast(NettyQlog.streamHandler(), length)))
                .get()
                .writeAndFlush(request)
                .addListener(QuicStreamChannel.SHUTDOWN_OUTPUT);
        assertEquals(size, length.total.get(60, TimeUnit.SECONDS));
    }

    private QuicChannel connect(int port, QLogConfiguration quichesOwn, ChannelHandler last) throws Exception {
        ChannelHandler codec = Channels.withLimits(Http3.newQuicClientCodecBuilder())
                .sslEngineProvider(connection -> tls.newEngine(connection.alloc(), "localhost", port))
                .build();
        Channel udp = socket.handler(Channels.initializer(
                        channel -> channel.pipeline().addLast(new BatchWatch(), NettyQlog.odcidHandler(), codec)))
                .bind(InetAddress.getLoopbackAddress(), 0)
                .sync()
                .channel();
        return QuicChannel.newBootstrap(udp)
                .option(QuicChannelOption.QLOG, quichesOwn)
                .handler(Channels.initializer(channel -> channel.pipeline()
                        .addLast(NettyQlog.connectionHandler(qlog), new Http3ClientConnectionHandler(), last)))
                .remoteAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))
                .connect()
                .get();
    }

    @Override
    public void close() {
        if (open != null) {
            NettyQlog.close(open, true, Http3ErrorCode.H3_NO_ERROR.code(), "").syncUninterruptibly();
        }
        loop.shutdownGracefully(0, 30, TimeUnit.SECONDS).syncUninterruptibly();
    }

    private static Http3HeadersFrame request(int size) {
        Http3HeadersFrame request = new DefaultHttp3HeadersFrame();
        request.headers().method("GET").scheme("https").authority("localhost").path("/bytes/" + size);
        return request;
    }

    private static final class BodyLength extends Http3RequestStreamInboundHandler {
        final CompletableFuture<Integer> total = new CompletableFuture<>();
        private int received;

        @Override
        protected void channelRead(ChannelHandlerContext context, Http3HeadersFrame frame) {}

        @Override
        protected void channelRead(ChannelHandlerContext context, Http3DataFrame frame) {
            received += frame.content().readableBytes();
            frame.release();
        }

        @Override
        protected void channelInputClosed(ChannelHandlerContext context) {
            total.complete(received);
        }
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
            Http3.newRequestStream(connection, NettyQlog.streamHandler()).addListener(opened -> {
                QuicStreamChannel stream = (QuicStreamChannel) opened.get();
                stream.closeFuture().addListener(closed -> answered.complete(null));
                stream.writeAndFlush(request(size)).addListener(QuicStreamChannel.SHUTDOWN_OUTPUT);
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
