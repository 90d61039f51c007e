package io.github.qlog4j.bench.demo;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.netty.NettyQlog;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoopGroup;
import io.netty.handler.codec.http3.DefaultHttp3DataFrame;
import io.netty.handler.codec.http3.DefaultHttp3HeadersFrame;
import io.netty.handler.codec.http3.Http3;
import io.netty.handler.codec.http3.Http3DataFrame;
import io.netty.handler.codec.http3.Http3HeadersFrame;
import io.netty.handler.codec.http3.Http3RequestStreamInboundHandler;
import io.netty.handler.codec.http3.Http3ServerConnectionHandler;
import io.netty.handler.codec.quic.QuicServerCodecBuilder;
import io.netty.handler.codec.quic.QuicStreamChannel;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A Netty server on one event loop. It closes its connections with its socket. */
public final class NettyServer implements Server {
    private static final int FRAME_BYTES = 16 << 10;

    private final EventLoopGroup loop = Netty.newLoop();
    private final ByteBuf body = Unpooled.directBuffer(FRAME_BYTES).writeZero(FRAME_BYTES);
    private final Channel socket;

    /**
     * @param qlog the agent, or null for a server that has none of its handlers
     * @param tuning changes the codec's defaults
     */
    public NettyServer(Identity identity, int port, @Nullable Qlog qlog, Consumer<QuicServerCodecBuilder> tuning)
            throws GeneralSecurityException, InterruptedException {
        QuicServerCodecBuilder codec = Netty.withLimits(Http3.newQuicServerCodecBuilder())
                .sslContext(Netty.serverTls(identity, qlog != null).build())
                .handler(Netty.initializer(connection -> {
                    if (qlog != null) {
                        connection.pipeline().addLast(NettyQlog.connectionHandler(qlog));
                    }
                    connection
                            .pipeline()
                            .addLast(new Http3ServerConnectionHandler(Netty.initializer(
                                    stream -> stream.pipeline().addLast(new Responder()))));
                }));
        tuning.accept(codec);
        socket = Netty.bind(loop, port, qlog != null, codec.build());
    }

    @Override
    public int port() {
        return ((InetSocketAddress) socket.localAddress()).getPort();
    }

    @Override
    public void close() {
        socket.close().syncUninterruptibly();
        Netty.stop(loop);
        body.release();
    }

    private final class Responder extends Http3RequestStreamInboundHandler {
        private int size;
        private boolean isSlow;

        @Override
        protected void channelRead(ChannelHandlerContext context, Http3HeadersFrame frame) {
            CharSequence path = frame.headers().path();
            if (path != null) {
                size = Site.sizeOf(path);
                isSlow = Site.SLOW_PATH.contentEquals(path);
            }
        }

        @Override
        protected void channelRead(ChannelHandlerContext context, Http3DataFrame frame) {
            frame.release();
        }

        @Override
        protected void channelInputClosed(ChannelHandlerContext context) {
            if (isSlow) {
                var unused =
                        context.executor().schedule(() -> respond(context), Site.SLOW_MILLIS, TimeUnit.MILLISECONDS);
            } else {
                respond(context);
            }
        }

        private void respond(ChannelHandlerContext context) {
            Http3HeadersFrame response = new DefaultHttp3HeadersFrame();
            response.headers().status("200").addInt("content-length", size);
            ChannelFuture last = context.write(response);
            for (int left = size; left > 0; left -= FRAME_BYTES) {
                last = context.write(new DefaultHttp3DataFrame(body.retainedSlice(0, Math.min(left, FRAME_BYTES))));
            }
            last.addListener(QuicStreamChannel.SHUTDOWN_OUTPUT);
            context.flush();
        }
    }
}
