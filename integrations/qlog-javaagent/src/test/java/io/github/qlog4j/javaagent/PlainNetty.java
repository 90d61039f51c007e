package io.github.qlog4j.javaagent;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.handler.codec.http3.DefaultHttp3HeadersFrame;
import io.netty.handler.codec.http3.Http3;
import io.netty.handler.codec.http3.Http3ClientConnectionHandler;
import io.netty.handler.codec.http3.Http3HeadersFrame;
import io.netty.handler.codec.http3.Http3ServerConnectionHandler;
import io.netty.handler.codec.quic.Quic;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicCodecBuilder;
import io.netty.handler.codec.quic.QuicSslContextBuilder;
import io.netty.handler.codec.quic.QuicStreamChannel;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.netty.util.internal.logging.InternalLogger;
import io.netty.util.internal.logging.InternalLoggerFactory;
import java.io.File;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.security.KeyStore;
import java.security.Security;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.LogManager;
import javax.net.ssl.KeyManagerFactory;

/**
 * An application that knows nothing of qlog4j: Netty's client fetches from Netty's server. It takes a key store, its
 * password, and the protocol that the client offers. It prints what it finds around it.
 */
@SuppressWarnings("FutureReturnValueIgnored") // The response is awaited.
public final class PlainNetty {
    private static final List<String> LIBRARIES = List.of(
            "com.lmax.disruptor.RingBuffer",
            "com.fasterxml.jackson.core.JsonFactory",
            "com.github.luben.zstd.Zstd",
            "com.aayushatharva.brotli4j.Brotli4jLoader",
            "net.bytebuddy.ByteBuddy",
            "org.apache.kafka.clients.producer.Producer",
            "org.slf4j.Logger",
            "io.github.qlog4j.api.Qlog");

    private PlainNetty() {}

    /** Takes effect only if nobody has started the JDK's logging before the application does. */
    public static final class OwnLogManager extends LogManager {}

    public static void main(String[] arguments) throws Exception {
        System.setProperty("java.util.logging.manager", OwnLogManager.class.getName());
        silenceNetty();
        EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        AtomicInteger secrets = new AtomicInteger();
        try {
            Channel server = bind(loop, serverCodec(arguments[0], arguments[1].toCharArray(), secrets));
            fetch(loop, server.localAddress(), arguments[2]);
            System.out.println("fetched");
        } catch (ExecutionException e) {
            System.out.println("refused");
        } finally {
            loop.shutdownGracefully(200, 30_000, TimeUnit.MILLISECONDS).sync();
        }
        System.out.println("secrets " + secrets);
        System.out.println(
                "log manager " + LogManager.getLogManager().getClass().getSimpleName());
        System.out.println(
                "libraries " + LIBRARIES.stream().filter(PlainNetty::isVisible).toList());
        System.out.println(
                "hooks " + Arrays.toString(Quic.class.getDeclaredFields()).contains("qlog4j"));
        System.out.println("SCRAM " + Arrays.toString(Security.getProviders()).contains("SCRAM"));
        System.out.println("module " + Quic.class.getModule().isNamed());
    }

    /** It would start the JDK's logging, which in most applications it does not use. */
    private static void silenceNetty() {
        InternalLogger silent = (InternalLogger) Proxy.newProxyInstance(
                PlainNetty.class.getClassLoader(),
                new Class<?>[] {InternalLogger.class},
                (proxy, method, values) -> method.getReturnType() == boolean.class ? false : null);
        InternalLoggerFactory.setDefaultFactory(new InternalLoggerFactory() {
            @Override
            protected InternalLogger newInstance(String name) {
                return silent;
            }
        });
    }

    private static boolean isVisible(String name) {
        return ClassLoader.getSystemResource(name.replace('.', '/') + ".class") != null;
    }

    private static ChannelHandler serverCodec(String keyStore, char[] password, AtomicInteger secrets)
            throws Exception {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(new File(keyStore), password), password);
        return withLimits(Http3.newQuicServerCodecBuilder())
                .sslContext(QuicSslContextBuilder.forServer(keys, "")
                        .keylog((engine, line) -> secrets.addAndGet(line.contains("TRAFFIC") ? 1 : 0))
                        .applicationProtocols("h3")
                        .build())
                .handler(new ChannelInitializer<QuicChannel>() {
                    @Override
                    protected void initChannel(QuicChannel connection) {
                        connection.pipeline().addLast(new Http3ServerConnectionHandler(new Answer()));
                    }
                })
                .build();
    }

    private static void fetch(EventLoopGroup loop, SocketAddress server, String protocol) throws Exception {
        ChannelHandler codec = withLimits(Http3.newQuicClientCodecBuilder())
                .sslContext(QuicSslContextBuilder.forClient()
                        .trustManager(InsecureTrustManagerFactory.INSTANCE)
                        .endpointIdentificationAlgorithm(null)
                        .applicationProtocols(protocol)
                        .build())
                .build();
        QuicChannel connection = QuicChannel.newBootstrap(bind(loop, codec))
                .handler(new Http3ClientConnectionHandler())
                .remoteAddress(server)
                .connect()
                .get();
        QuicStreamChannel stream = Http3.newRequestStream(connection, new ChannelInboundHandlerAdapter())
                .get();
        Http3HeadersFrame request = new DefaultHttp3HeadersFrame();
        request.headers().method("GET").scheme("https").authority("localhost").path("/bytes/0");
        stream.writeAndFlush(request).addListener(QuicStreamChannel.SHUTDOWN_OUTPUT);
        stream.closeFuture().sync();
        connection.close().sync();
    }

    private static <B extends QuicCodecBuilder<B>> B withLimits(B codec) {
        return codec.maxIdleTimeout(30, TimeUnit.SECONDS)
                .initialMaxData(100_000)
                .initialMaxStreamDataBidirectionalLocal(100_000)
                .initialMaxStreamDataBidirectionalRemote(100_000)
                .initialMaxStreamsBidirectional(1);
    }

    private static Channel bind(EventLoopGroup loop, ChannelHandler codec) throws InterruptedException {
        return new Bootstrap()
                .group(loop)
                .channel(NioDatagramChannel.class)
                .handler(codec)
                .bind(InetAddress.getLoopbackAddress(), 0)
                .sync()
                .channel();
    }

    @ChannelHandler.Sharable
    private static final class Answer extends SimpleChannelInboundHandler<Http3HeadersFrame> {
        @Override
        protected void channelRead0(ChannelHandlerContext context, Http3HeadersFrame request) {
            Http3HeadersFrame response = new DefaultHttp3HeadersFrame();
            response.headers().status("200");
            context.writeAndFlush(response).addListener(QuicStreamChannel.SHUTDOWN_OUTPUT);
        }
    }
}
