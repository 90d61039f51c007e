package io.github.qlog4j.bench.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.netty.NettyQlog;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.QlogFile;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoopGroup;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicClientCodecBuilder;
import io.netty.handler.codec.quic.QuicServerCodecBuilder;
import io.netty.handler.codec.quic.QuicStreamChannel;
import io.netty.handler.codec.quic.QuicStreamType;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
            EventLoopGroup loop = Netty.newLoop();
            try (Qlog qlog = Qlog.fromEnvironment()) {
                ChannelHandler serverCodec = Netty.withLimits(new QuicServerCodecBuilder())
                        .sslContext(Netty.serverTls(Identity.generate(), true)
                                .applicationProtocols("plain")
                                .build())
                        .datagram(10, 10)
                        .handler(Netty.initializer(channel ->
                                channel.pipeline().addLast(NettyQlog.connectionHandler(qlog), new Sink(DATAGRAM))))
                        .streamHandler(
                                Netty.initializer(stream -> stream.pipeline().addLast(new Sink(STREAM_DATA))))
                        .build();
                ChannelHandler clientCodec = Netty.withLimits(new QuicClientCodecBuilder())
                        .sslContext(
                                Netty.clientTls().applicationProtocols("plain").build())
                        .datagram(10, 10)
                        .build();
                QuicChannel client = QuicChannel.newBootstrap(Netty.bind(loop, 0, true, clientCodec))
                        .handler(NettyQlog.connectionHandler(qlog))
                        .remoteAddress(Netty.bind(loop, 0, true, serverCodec).localAddress())
                        .connect()
                        .get();
                client.writeAndFlush(Unpooled.wrappedBuffer(new byte[33])).sync();
                QuicStreamChannel stream = client.createStream(QuicStreamType.BIDIRECTIONAL, NettyQlog.streamHandler())
                        .get();
                stream.writeAndFlush(Unpooled.wrappedBuffer(new byte[44])).sync();
                CompletableFuture.allOf(DATAGRAM, STREAM_DATA).get();
                stream.shutdownOutput(55).sync();
                RESET.get();
                Netty.stop(loop);
            }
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
        String classPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> !entry.contains("netty-codec-http"))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(Fixtures.QUICK_START);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", classPath, Program.class.getName()));
        Child.Result result = Child.of(command)
                .env("QLOGDIR", directory)
                .env("QLOG_SCHEMA", "draft-13")
                .run();
        assertEquals(0, result.status(), result.output());

        QlogFile server = Fixtures.read(directory, "server");
        QlogFile client = Fixtures.read(directory, "client");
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
