package io.github.qlog4j.netty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.testing.quic.SelfSigned;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicClientCodecBuilder;
import io.netty.handler.codec.quic.QuicServerCodecBuilder;
import io.netty.handler.codec.quic.QuicSslContext;
import io.netty.handler.codec.quic.QuicSslContextBuilder;
import io.netty.handler.codec.quic.QuicStreamChannel;
import io.netty.handler.codec.quic.QuicStreamType;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Another protocol on QUIC, in a JVM without Netty's HTTP/3 codec. */
class NettyWithoutHttp3Test implements CheckedOutside {
    /** Sends a datagram and resets a stream, and ends once the server has seen both. */
    static final class Program {
        private static final CompletableFuture<Void> DATAGRAM = new CompletableFuture<>();
        private static final CompletableFuture<Void> STREAM_DATA = new CompletableFuture<>();
        private static final CompletableFuture<Void> RESET = new CompletableFuture<>();

        private Program() {}

        public static void main(String[] arguments) throws Exception {
            // As a framework does; it fails if a signature names a missing class.
            var unused = NettyQlog.class.getMethods();
            EventLoopGroup loop = new MultiThreadIoEventLoopGroup(
                    1, new DefaultThreadFactory("netty", true), NioIoHandler.newFactory());
            try (Qlog qlog = Qlog.fromEnvironment()) {
                ChannelHandler serverCodec = Channels.withLimits(new QuicServerCodecBuilder())
                        .sslContext(QuicSslContextBuilder.forServer(SelfSigned.keyManagers(), SelfSigned.PASSWORD)
                                .keylog(NettyQlog.keylog())
                                .applicationProtocols("plain")
                                .build())
                        .datagram(10, 10)
                        .handler(Channels.initializer(channel ->
                                channel.pipeline().addLast(NettyQlog.connectionHandler(qlog), new Sink(DATAGRAM))))
                        .streamHandler(
                                Channels.initializer(stream -> stream.pipeline().addLast(new Sink(STREAM_DATA))))
                        .build();
                QuicSslContext clientTls = QuicSslContextBuilder.forClient()
                        .trustManager(InsecureTrustManagerFactory.INSTANCE)
                        .keylog(NettyQlog.keylog())
                        .applicationProtocols("plain")
                        .build();
                ChannelHandler clientCodec = Channels.withLimits(new QuicClientCodecBuilder())
                        .sslEngineProvider(connection -> clientTls.newEngine(connection.alloc(), "localhost", 0))
                        .datagram(10, 10)
                        .build();
                QuicChannel client = QuicChannel.newBootstrap(bind(loop, clientCodec))
                        .handler(NettyQlog.connectionHandler(qlog))
                        .remoteAddress(bind(loop, serverCodec).localAddress())
                        .connect()
                        .get();
                client.writeAndFlush(Unpooled.wrappedBuffer(new byte[33])).sync();
                QuicStreamChannel stream = client.createStream(QuicStreamType.BIDIRECTIONAL, NettyQlog.streamHandler())
                        .get();
                stream.writeAndFlush(Unpooled.wrappedBuffer(new byte[44])).sync();
                CompletableFuture.allOf(DATAGRAM, STREAM_DATA).get();
                stream.shutdownOutput(55).sync();
                RESET.get();
                loop.shutdownGracefully(0, 30, TimeUnit.SECONDS).sync();
            }
        }

        private static Channel bind(EventLoopGroup loop, ChannelHandler codec) throws InterruptedException {
            return new Bootstrap()
                    .group(loop)
                    .channel(NioDatagramChannel.class)
                    .handler(Channels.initializer(udp -> udp.pipeline().addLast(NettyQlog.odcidHandler(), codec)))
                    .bind(InetAddress.getLoopbackAddress(), 0)
                    .sync()
                    .channel();
        }

        private static final class Sink extends ChannelInboundHandlerAdapter {
            private final CompletableFuture<Void> read;

            Sink(CompletableFuture<Void> read) {
                this.read = read;
            }

            @Override
            public void channelRead(ChannelHandlerContext context, Object message) {
                if (message instanceof ByteBuf bytes) {
                    bytes.release();
                    read.complete(null);
                } else {
                    context.fireChannelRead(message);
                }
            }

            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                RESET.complete(null);
            }
        }
    }

    @Test
    void datagramsStreamsAndResetsAreLogged(@TempDir Path directory) {
        Child.Result result = Child.java(Program.class, List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"))
                .swapJars(List.of("netty-codec-http"), List.of())
                .env("QLOGDIR", directory)
                .env("QLOG_SCHEMA", "draft-13")
                .run();
        assertEquals(0, result.status(), result.output());

        QlogFile server = QlogFile.only(directory, "server");
        QlogFile client = QlogFile.only(directory, "client");
        assertOnly("{from:application,to:transport,raw:{length:33}}", client.data("datagram_data_moved"));
        assertOnly("{from:transport,to:application,raw:{length:33}}", server.data("datagram_data_moved"));
        assertOnly(
                "{stream_id:0,offset:0,from:application,to:transport,raw:{length:44}}",
                client.data("stream_data_moved"));
        assertOnly(
                "{stream_id:0,offset:0,from:transport,to:application,raw:{length:44}}",
                server.data("stream_data_moved"));
        assertTrue(server.data("info").toString().contains("The peer reset stream 0 with code 55"));
        assertTrue(server.data("packet_received")
                .toString()
                .contains("{\"frame_type\":\"datagram\",\"raw\":{\"length\":33}}"));
        assertTrue(server.data("stream_state_updated").toString().contains("reset_received"));
        assertEquals(List.of(), server.named("warning"));
        keepForChecker(directory);
    }

    private static void assertOnly(String expected, List<JsonObject> events) {
        assertEquals(List.of(JsonParser.parseString(expected)), events);
    }
}
