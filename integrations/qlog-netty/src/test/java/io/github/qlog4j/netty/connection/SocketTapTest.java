package io.github.qlog4j.netty.connection;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.github.qlog4j.wire.Attempt;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored") // An embedded channel writes at once.
class SocketTapTest {
    private final SocketTap handler = new SocketTap();
    private final List<String> seen = new ArrayList<>();
    private String answer;

    /** Stands where the QUIC codec does: it asks for the ODCID, or answers, while the packet is being read. */
    private final EmbeddedChannel channel = new EmbeddedChannel(handler, new ChannelInboundHandlerAdapter() {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            Attempt attempt = handler.decoder.takeAttempt();
            byte[] odcid = attempt == null ? null : attempt.odcid();
            seen.add(odcid == null ? "unknown" : HexFormat.of().formatHex(odcid));
            if (answer != null) {
                context.writeAndFlush(datagram(HexFormat.of().parseHex(answer)));
            }
            context.fireChannelRead(message);
        }
    });

    @Test
    void onlyAnInitialPacketHasOneAndOnlyWhileItIsRead() {
        read("c00000000102aabb01cc00");
        read("c00000000102aabb01cc4000");
        read("e00000000102aabb01cc00");
        read("400000000102aabb01cc00");

        assertEquals(List.of("aabb", "aabb", "unknown", "unknown"), seen);
        read("c00000000102aabb01cc00");
        assertNull(handler.decoder.takeAttempt());
    }

    @Test
    void retriesAreRememberedUpToALimit() {
        for (int i = 0; i <= 4096; i++) {
            String number = HexFormat.of().toHexDigits((short) i);
            answer = "f00000000101cc03ee" + number;
            read("c00000000103aa" + number + "01cc00");
        }
        answer = null;
        seen.clear();
        read("c00000000103ee000001cc01ff");
        read("c00000000103ee000101cc01ff");
        read("c00000000103ee100001cc01ff");

        assertEquals(List.of("unknown", "aa0001", "aa1000"), seen);
    }

    @Test
    void malformedPacketsPassUntouched() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            byte[] bytes = new byte[random.nextInt(24)];
            for (int at = 0; at < bytes.length; at++) {
                bytes[at] = (byte) (at == 0 ? 0xc0 : random.nextInt(random.nextBoolean() ? 8 : 256));
            }
            channel.writeInbound(datagram(bytes.clone()));

            DatagramPacket passed = channel.readInbound();
            assertArrayEquals(bytes, ByteBufUtil.getBytes(passed.content()));
            assertEquals(1, passed.refCnt());
        }
    }

    private void read(String hex) {
        channel.writeInbound(datagram(HexFormat.of().parseHex(hex)));
    }

    private static DatagramPacket datagram(byte[] bytes) {
        return new DatagramPacket(
                Unpooled.wrappedBuffer(bytes), new InetSocketAddress(InetAddress.getLoopbackAddress(), 1));
    }
}
