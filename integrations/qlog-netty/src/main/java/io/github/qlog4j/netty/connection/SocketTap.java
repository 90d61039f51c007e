package io.github.qlog4j.netty.connection;

import io.github.qlog4j.wire.SocketDecoder;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.unix.SegmentedDatagramPacket;
import io.netty.handler.codec.quic.QuicChannel;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Stands before the QUIC codec of a UDP channel, and shows each datagram to a decoder. A received one is read first,
 * since Netty decrypts it in place. Netty creates a server's connection while it reads the Initial packet, so that
 * packet is the one passing through here.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Netty returns the promise that it is given.
public final class SocketTap extends ChannelDuplexHandler {
    private static final InetSocketAddress UNKNOWN = new InetSocketAddress(0);
    private static final int USUAL_DATAGRAM_BYTES = 1500;

    final SocketDecoder decoder = new SocketDecoder();
    private byte[] bytes = new byte[USUAL_DATAGRAM_BYTES];

    static @Nullable SocketTap of(QuicChannel connection) {
        return connection.parent().pipeline().get(SocketTap.class);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof DatagramPacket datagram) {
            decode(context.channel(), datagram, datagram.sender(), false);
        }
        context.fireChannelRead(message);
        decoder.endOfRead();
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        // Netty writes its connections' last packets also to a channel that has closed.
        if (message instanceof DatagramPacket datagram && context.channel().isOpen()) {
            decode(context.channel(), datagram, datagram.recipient(), true);
        }
        context.write(message, promise);
    }

    private void decode(Channel socket, DatagramPacket datagram, @Nullable InetSocketAddress peer, boolean sent) {
        try {
            ByteBuf content = datagram.content();
            int end = content.writerIndex();
            int step = datagram instanceof SegmentedDatagramPacket batch ? batch.segmentSize() : end;
            long now = 0;
            for (int at = content.readerIndex(); at < end; at += step) {
                if (decoder.needs(content.getByte(at))) {
                    now = now == 0 ? System.nanoTime() : now;
                    int length = Math.min(step, end - at);
                    bytes = length > bytes.length ? new byte[length] : bytes;
                    content.getBytes(at, bytes, 0, length);
                    // A sent datagram has no sender, so both directions take the address that the socket is bound to.
                    InetSocketAddress local = resolved(socket.localAddress());
                    InetSocketAddress remote = resolved(peer != null ? peer : socket.remoteAddress());
                    if (sent) {
                        decoder.sent(bytes, length, local, remote, now);
                    } else {
                        decoder.received(bytes, length, local, remote, now);
                    }
                }
            }
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            LoggedConnection.reportOnce(e);
        }
    }

    private static InetSocketAddress resolved(@Nullable SocketAddress address) {
        return address instanceof InetSocketAddress inet && !inet.isUnresolved() ? inet : UNKNOWN;
    }
}
