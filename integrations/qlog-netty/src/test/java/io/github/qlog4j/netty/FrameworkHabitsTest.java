package io.github.qlog4j.netty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http3.Http3SettingsFrame;
import io.netty.handler.codec.quic.QuicStreamChannel;
import io.netty.handler.codec.quic.QuicStreamType;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ways in which frameworks set up their streams. */
class FrameworkHabitsTest {
    @TempDir
    Path directory;

    /** Micronaut does so. */
    @Test
    void aRequestThatIsReadBeforeItsStreamIsActiveIsLogged() throws Exception {
        AtomicBoolean wasReadEarly = new AtomicBoolean();

        QlogFile trace = fetch(server -> server.onRequest = server.onRequest.andThen(stream -> {
            stream.read();
            wasReadEarly.set(!server.threads.isEmpty());
        }));

        assertTrue(wasReadEarly.get());
        assertTrue(trace.data("frame_parsed").toString().contains("/bytes/1000"));
        assertTrue(trace.data("frame_created").toString().contains(":status"));
    }

    /** Vert.x has one. */
    @Test
    void thePeersSettingsAreLoggedBeforeAHandlerForAllStreamsTakesThem() throws Exception {
        QlogFile trace = fetch(server -> server.codec.streamHandler(Channels.initializer(stream -> stream.pipeline()
                .addLast(new SimpleChannelInboundHandler<Http3SettingsFrame>() {
                    @Override
                    protected void channelRead0(ChannelHandlerContext context, Http3SettingsFrame settings) {}
                }))));

        assertTrue(trace.data("frame_parsed").toString().contains("\"frame_type\":\"settings\""));
    }

    /** Reactor Netty's server reads only requests. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thePeersSettingsAreLoggedOnceWhetherOrNotTheirStreamIsRead(boolean isRead) throws Exception {
        QlogFile trace = fetch(server -> {
            server.tls.keylog(NettyQlog.keylog());
            server.codec.streamOption(ChannelOption.AUTO_READ, false).streamHandler(Channels.initializer(stream -> {
                if (isRead || ((QuicStreamChannel) stream).type() == QuicStreamType.BIDIRECTIONAL) {
                    stream.eventLoop().execute(() -> stream.config().setAutoRead(true));
                }
            }));
        });

        assertEquals(isRead, trace.data("stream_type_set").toString().contains("remote"));
        assertEquals(
                1,
                trace.data("frame_parsed").stream()
                        .filter(event -> event.toString().contains("settings"))
                        .count());
    }

    private QlogFile fetch(Consumer<Http3Server> tuning) throws Exception {
        try (Qlog qlog = QlogWriter.builder().directory(directory).start();
                Http3Server server = new Http3Server(qlog);
                Http3Client client = new Http3Client(Qlog.disabled())) {
            tuning.accept(server);
            client.fetch(server.bindNio(), 1000, null);
            server.finish();
        }
        return QlogFile.only(directory);
    }
}
