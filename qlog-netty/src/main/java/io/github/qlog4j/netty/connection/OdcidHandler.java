package io.github.qlog4j.netty.connection;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.DatagramPacket;
import io.netty.handler.codec.quic.QuicChannel;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads connection IDs from the long headers on a UDP channel, since Netty does not tell a connection's ODCID. Netty
 * creates a server's connection while it reads the Initial packet, so that packet is the one passing through here.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Netty returns the promise that it is given.
public final class OdcidHandler extends ChannelDuplexHandler {
    private static final int FORM_AND_TYPE = 0xb0;
    private static final int INITIAL = 0x80;
    private static final int RETRY = 0xb0;
    private static final int DCID_AT = 5;
    private static final int MAX_ID_LENGTH = 20;

    /** Bounds what a flood of Initial packets can make a server remember. */
    private static final int MAX_RETRIES = 4096;

    private final Map<ByteBuffer, byte[]> odcidByRetryId = new LinkedHashMap<>();
    private byte @Nullable [] readDcid;
    private boolean readToken;
    private boolean connecting;
    private byte @Nullable [] writtenDcid;

    static @Nullable OdcidHandler of(QuicChannel connection) {
        return connection.parent().pipeline().get(OdcidHandler.class);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof DatagramPacket datagram && is(INITIAL, datagram.content())) {
            readInitial(datagram.content());
        }
        context.fireChannelRead(message);
        readDcid = null;
    }

    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if ((connecting || readDcid != null) && message instanceof DatagramPacket datagram) {
            ByteBuf packet = datagram.content();
            if (connecting && is(INITIAL, packet)) {
                writtenDcid = idAt(packet, DCID_AT);
            } else if (readDcid != null && is(RETRY, packet)) {
                rememberRetry(packet, readDcid);
            }
        }
        context.write(message, promise);
    }

    /** The ODCID of the connection that the packet being read creates, or null if it is not known. */
    byte @Nullable [] beingRead() {
        return readDcid != null && readToken ? odcidByRetryId.remove(ByteBuffer.wrap(readDcid)) : readDcid;
    }

    /** Runs a client's connect, and returns the ODCID that it sent. */
    byte @Nullable [] writtenDuring(Runnable connect) {
        writtenDcid = null;
        connecting = true;
        try {
            connect.run();
        } finally {
            connecting = false;
        }
        return writtenDcid;
    }

    private void readInitial(ByteBuf packet) {
        byte[] dcid = idAt(packet, DCID_AT);
        byte[] scid = dcid == null ? null : idAt(packet, DCID_AT + 1 + dcid.length);
        if (dcid != null && scid != null) {
            readDcid = dcid;
            readToken = Varints.peek(packet, DCID_AT + 2 + dcid.length + scid.length) != 0;
        }
    }

    private void rememberRetry(ByteBuf packet, byte[] odcid) {
        byte[] dcid = idAt(packet, DCID_AT);
        byte[] retryId = dcid == null ? null : idAt(packet, DCID_AT + 1 + dcid.length);
        if (retryId != null) {
            odcidByRetryId.put(ByteBuffer.wrap(retryId), odcid);
            if (odcidByRetryId.size() > MAX_RETRIES) {
                odcidByRetryId.remove(odcidByRetryId.keySet().iterator().next());
            }
        }
    }

    private static boolean is(int type, ByteBuf packet) {
        return packet.isReadable() && (packet.getByte(packet.readerIndex()) & FORM_AND_TYPE) == type;
    }

    /** The connection ID whose length is at the offset, or null if the packet is malformed. */
    private static byte @Nullable [] idAt(ByteBuf packet, int offset) {
        if (offset >= packet.readableBytes()) {
            return null;
        }
        int length = packet.getUnsignedByte(packet.readerIndex() + offset);
        return length > MAX_ID_LENGTH || offset + 1 + length > packet.readableBytes()
                ? null
                : ByteBufUtil.getBytes(packet, packet.readerIndex() + offset + 1, length);
    }
}
