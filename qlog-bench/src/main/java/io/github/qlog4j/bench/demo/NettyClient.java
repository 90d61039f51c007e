package io.github.qlog4j.bench.demo;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoopGroup;
import io.netty.handler.codec.http3.DefaultHttp3HeadersFrame;
import io.netty.handler.codec.http3.Http3;
import io.netty.handler.codec.http3.Http3ClientConnectionHandler;
import io.netty.handler.codec.http3.Http3DataFrame;
import io.netty.handler.codec.http3.Http3ErrorCode;
import io.netty.handler.codec.http3.Http3HeadersFrame;
import io.netty.handler.codec.http3.Http3RequestStreamInboundHandler;
import io.netty.handler.codec.quic.QuicChannel;
import io.netty.handler.codec.quic.QuicStreamChannel;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One connection to the {@link Site} with Netty. */
public final class NettyClient implements AutoCloseable {
    private final EventLoopGroup loop = Netty.newLoop();
    private final QuicChannel connection;

    public NettyClient(int port) throws InterruptedException, ExecutionException {
        ChannelHandler codec = Netty.withLimits(Http3.newQuicClientCodecBuilder())
                .sslContext(Netty.clientTls().build())
                .build();
        try {
            connection = QuicChannel.newBootstrap(Netty.bind(loop, 0, false, codec))
                    .handler(new Http3ClientConnectionHandler())
                    .remoteAddress(Site.address(port))
                    .connect()
                    .get();
        } catch (ExecutionException e) {
            Netty.stop(loop);
            throw e;
        }
    }

    /** Fetches these paths, so many at a time, and checks their length. */
    public void fetch(List<String> paths, int atOnce)
            throws InterruptedException, ExecutionException, TimeoutException {
        Batch batch = new Batch(paths);
        loop.execute(() -> {
            for (int i = 0; i < atOnce; i++) {
                batch.requestNext();
            }
        });
        batch.done.get(Site.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        connection
                .close(true, Http3ErrorCode.H3_NO_ERROR.code(), Unpooled.EMPTY_BUFFER)
                .syncUninterruptibly();
        Netty.stop(loop);
    }

    private final class Batch {
        final CompletableFuture<Void> done = new CompletableFuture<>();
        private final Iterator<String> paths;
        private int unanswered;

        Batch(List<String> paths) {
            this.paths = paths.iterator();
        }

        void requestNext() {
            if (paths.hasNext()) {
                unanswered++;
                Exchange exchange = new Exchange(paths.next(), this);
                Http3.newRequestStream(connection, exchange).addListener(opened -> {
                    if (!opened.isSuccess()) {
                        done.completeExceptionally(opened.cause());
                    }
                });
            } else if (unanswered == 0) {
                done.complete(null);
            }
        }
    }

    private static final class Exchange extends Http3RequestStreamInboundHandler {
        private final String path;
        private final Batch batch;
        private long received;

        Exchange(String path, Batch batch) {
            this.path = path;
            this.batch = batch;
        }

        @Override
        public void channelActive(ChannelHandlerContext context) {
            Http3HeadersFrame request = new DefaultHttp3HeadersFrame();
            request.headers()
                    .method("GET")
                    .scheme("https")
                    .authority(Identity.ALIAS)
                    .path(path);
            request.headers().add("user-agent", "qlog4j-demo").add("cookie", "session=not-for-logs");
            context.writeAndFlush(request).addListener(QuicStreamChannel.SHUTDOWN_OUTPUT);
            context.fireChannelActive();
        }

        @Override
        protected void channelRead(ChannelHandlerContext context, Http3HeadersFrame frame) {}

        @Override
        protected void channelRead(ChannelHandlerContext context, Http3DataFrame frame) {
            received += frame.content().readableBytes();
            frame.release();
        }

        @Override
        protected void channelInputClosed(ChannelHandlerContext context) {
            if (received != Site.sizeOf(path)) {
                batch.done.completeExceptionally(new IOException(path + " gave " + received + " bytes"));
            }
            batch.unanswered--;
            batch.requestNext();
        }
    }
}
