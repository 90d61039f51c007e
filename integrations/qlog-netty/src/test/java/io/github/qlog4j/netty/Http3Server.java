package io.github.qlog4j.netty;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.quic.SelfSigned;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.unix.UnixChannelOption;
import io.netty.handler.codec.http3.DefaultHttp3DataFrame;
import io.netty.handler.codec.http3.DefaultHttp3HeadersFrame;
import io.netty.handler.codec.http3.DefaultHttp3UnknownFrame;
import io.netty.handler.codec.http3.Http3;
import io.netty.handler.codec.http3.Http3DataFrame;
import io.netty.handler.codec.http3.Http3HeadersFrame;
import io.netty.handler.codec.http3.Http3RequestStreamInboundHandler;
import io.netty.handler.codec.http3.Http3ServerConnectionHandler;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicConnectionStats;
import io.netty.handler.codec.quic.QuicServerCodecBuilder;
import io.netty.handler.codec.quic.QuicSslContextBuilder;
import io.netty.handler.codec.quic.QuicStreamChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A logged server on loopback that answers {@code /bytes/N} with N bytes. A test tunes it and then binds it. */
@SuppressWarnings("FutureReturnValueIgnored") // The client sees any write that fails.
final class Http3Server implements AutoCloseable {
    final QuicSslContextBuilder tls;
    final QuicServerCodecBuilder codec = Channels.withLimits(Http3.newQuicServerCodecBuilder());
    final Bootstrap socket = new Bootstrap().option(ChannelOption.SO_RCVBUF, Channels.WINDOW_BYTES);

    /** The threads on which requests were answered. */
    final Set<Thread> threads = ConcurrentHashMap.newKeySet();

    /** The connections that have not ended. */
    final Set<Channel> connections = ConcurrentHashMap.newKeySet();

    /** By quiche's own count, of the connections that have ended. */
    final AtomicLong lostPackets = new AtomicLong();

    /** Runs an answer, on the event loop that it is given: at once, unless a test makes it wait. */
    BiConsumer<EventLoop, Runnable> answering = (loop, answer) -> answer.run();

    /** Whether an answer waits for the end of its request, which fixes the order of the stream's states. */
    boolean answersAfterRequestEnds;

    /** Sets up a UDP channel. */
    Consumer<Channel> onSocket = udp -> udp.pipeline().addLast(NettyQlog.odcidHandler(), codec.build());

    /** Sets up a request's stream, which has its codec. */
    Consumer<Channel> onRequest = stream -> stream.pipeline().addLast(new Responder());

    private EventLoopGroup loops;

    Http3Server(Qlog qlog) throws Exception {
        tls = QuicSslContextBuilder.forServer(SelfSigned.keyManagers(), SelfSigned.PASSWORD)
                .applicationProtocols("h3");
        codec.handler(Channels.initializer(connection -> {
            connections.add(connection);
            connection.closeFuture().addListener(closed -> {
                ((QuicChannel) connection).collectStats().addListener(stats -> {
                    lostPackets.addAndGet(stats.isSuccess() ? ((QuicConnectionStats) stats.getNow()).lost() : 0);
                    connections.remove(connection);
                });
            });
            connection
                    .pipeline()
                    .addLast(
                            NettyQlog.connectionHandler(qlog),
                            new Http3ServerConnectionHandler(Channels.initializer(onRequest)));
        }));
    }

    /** Returns the port. */
    int bindNio() throws InterruptedException {
        socket.channel(NioDatagramChannel.class);
        return bind(NioIoHandler.newFactory(), 1);
    }

    /** One port, with a socket for each event loop. */
    int bindEpoll(int loopCount) throws InterruptedException {
        Outside.require(Epoll.isAvailable(), "Netty's epoll transport");
        socket.channel(EpollDatagramChannel.class).option(UnixChannelOption.SO_REUSEPORT, loopCount > 1);
        return bind(EpollIoHandler.newFactory(), loopCount);
    }

    /** If the loss timer runs out while Netty is sending, it resends the last lost packet only with further data. */
    void nudgeEachSecond() {
        Runnable nudge = () -> connections.stream()
                .map(Http3::getLocalControlStream)
                .filter(Objects::nonNull)
                .forEach(control -> control.writeAndFlush(new DefaultHttp3UnknownFrame(0x21, Unpooled.EMPTY_BUFFER)));
        loops.scheduleAtFixedRate(nudge, 1, 1, TimeUnit.SECONDS);
    }

    /** Lets the connections end by themselves first, so that their last packets are read. */
    void finish() throws Exception {
        Await.until("the end of all connections", connections::isEmpty);
        close();
    }

    @Override
    public void close() {
        if (loops != null) {
            loops.shutdownGracefully(0, 30, TimeUnit.SECONDS).syncUninterruptibly();
        }
    }

    private int bind(IoHandlerFactory transport, int loopCount) throws InterruptedException {
        codec.sslContext(tls.build());
        loops = new MultiThreadIoEventLoopGroup(loopCount, transport);
        socket.group(loops).handler(Channels.initializer(onSocket));
        int port = 0;
        for (int count = 0; count < loopCount; count++) {
            port = ((InetSocketAddress) socket.bind(InetAddress.getLoopbackAddress(), port)
                            .sync()
                            .channel()
                            .localAddress())
                    .getPort();
        }
        return port;
    }

    private final class Responder extends Http3RequestStreamInboundHandler {
        private Runnable atEndOfRequest = () -> {};

        @Override
        protected void channelRead(ChannelHandlerContext context, Http3HeadersFrame request) {
            threads.add(Thread.currentThread());
            int size = Integer.parseInt(request.headers().path().toString().substring("/bytes/".length()));
            Runnable respond = () -> answering.accept(context.channel().eventLoop(), () -> answer(context, size));
            if (answersAfterRequestEnds) {
                atEndOfRequest = respond;
            } else {
                respond.run();
            }
        }

        private void answer(ChannelHandlerContext context, int size) {
            Http3HeadersFrame response = new DefaultHttp3HeadersFrame();
            response.headers().status("200");
            context.write(response);
            context.writeAndFlush(new DefaultHttp3DataFrame(
                            context.alloc().directBuffer(size).writeZero(size)))
                    .addListener(QuicStreamChannel.SHUTDOWN_OUTPUT);
        }

        @Override
        protected void channelRead(ChannelHandlerContext context, Http3DataFrame frame) {
            frame.release();
        }

        @Override
        protected void channelInputClosed(ChannelHandlerContext context) {
            atEndOfRequest.run();
        }
    }
}
