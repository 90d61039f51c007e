package io.github.qlog4j.tools.capture;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The pcapng format: sections of blocks, each section with its own byte order and interfaces. */
final class Pcapng {
    private static final int SECTION = 0x0a0d0d0a;
    private static final int INTERFACE = 1;
    private static final int OBSOLETE_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;
    private static final int SECRETS = 10;

    private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
    private static final int TLS_KEY_LOG = 0x544c534b;
    private static final int TIME_RESOLUTION_OPTION = 9;
    private static final int TIME_OFFSET_OPTION = 14;

    /** A block's type, and its length before and after its body. */
    private static final int BYTES_AROUND_BODY = 12;

    private static final int MAX_BLOCK_BYTES = 1 << 28;
    private static final BigInteger NANOS_PER_SECOND = BigInteger.TEN.pow(9);

    private final InputStream in;
    private final CaptureFile.Listener listener;
    private final List<Link> links = new ArrayList<>();
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

    /** That of the last frame, which is all that is known of one in a simple block. */
    private long time;

    /** An interface on which frames were captured. */
    private record Link(int type, BigInteger ticksPerSecond, long offsetSeconds) {
        long nanosOf(long ticks) {
            return TimeUnit.SECONDS.toNanos(offsetSeconds)
                    + BigInteger.valueOf(ticks)
                            .multiply(NANOS_PER_SECOND)
                            .divide(ticksPerSecond)
                            .longValue();
        }
    }

    Pcapng(InputStream in, CaptureFile.Listener listener) {
        this.in = in;
        this.listener = listener;
    }

    /** The byte order of a section that begins so, or null if none does. */
    static @Nullable ByteOrder orderOf(byte[] first) {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            ByteBuffer words = ByteBuffer.wrap(first).order(order);
            if (words.getInt(0) == SECTION && words.getInt(2 * Integer.BYTES) == BYTE_ORDER_MAGIC) {
                return order;
            }
        }
        return null;
    }

    void read() throws IOException {
        while (CaptureFile.hasMore(in)) {
            in.mark(BYTES_AROUND_BODY);
            ByteOrder ofNewSection =
                    orderOf(CaptureFile.take(in, BYTES_AROUND_BODY, order).array());
            in.reset();
            if (ofNewSection != null) {
                order = ofNewSection;
                links.clear();
            }
            ByteBuffer start = CaptureFile.take(in, 2 * Integer.BYTES, order);
            int type = start.getInt();
            readBlock(type, takeBody(start.getInt()));
        }
    }

    private ByteBuffer takeBody(int blockLength) throws IOException {
        if (blockLength < BYTES_AROUND_BODY || blockLength > MAX_BLOCK_BYTES) {
            throw damaged("a block of " + Integer.toUnsignedLong(blockLength) + " bytes");
        }
        ByteBuffer body = CaptureFile.take(in, blockLength - BYTES_AROUND_BODY, order);
        if (CaptureFile.take(in, Integer.BYTES, order).getInt() != blockLength) {
            throw damaged("a block whose two lengths differ");
        }
        return body;
    }

    private void readBlock(int type, ByteBuffer body) throws IOException {
        switch (type) {
            case INTERFACE -> readInterface(slice(body, 8), body);
            case ENHANCED_PACKET, OBSOLETE_PACKET -> {
                ByteBuffer fields = slice(body, 20);
                Link link = link(type == ENHANCED_PACKET ? fields.getInt(0) : fields.getChar(0));
                time = link.nanosOf((long) fields.getInt(4) << Integer.SIZE | Integer.toUnsignedLong(fields.getInt(8)));
                listener.onFrame(link.type, slice(body, fields.getInt(12)), time);
            }
            case SIMPLE_PACKET -> {
                int originalLength = slice(body, 4).getInt();
                listener.onFrame(link(0).type, slice(body, Math.min(originalLength, body.remaining())), time);
            }
            case SECRETS -> {
                ByteBuffer fields = slice(body, 8);
                if (fields.getInt() == TLS_KEY_LOG) {
                    listener.onSecrets(StandardCharsets.ISO_8859_1
                            .decode(slice(body, fields.getInt()))
                            .toString());
                }
            }
            default -> {}
        }
    }

    private void readInterface(ByteBuffer fields, ByteBuffer options) throws IOException {
        BigInteger ticksPerSecond = BigInteger.TEN.pow(6);
        long offsetSeconds = 0;
        while (options.hasRemaining()) {
            ByteBuffer option = slice(options, 4);
            int code = option.getChar();
            int length = option.getChar();
            ByteBuffer value = slice(options, (length + 3) & -4);
            if (code == TIME_RESOLUTION_OPTION && length == 1) {
                byte exponent = value.get();
                ticksPerSecond = (exponent < 0 ? BigInteger.TWO : BigInteger.TEN).pow(exponent & 0x7f);
            } else if (code == TIME_OFFSET_OPTION && length == Long.BYTES) {
                offsetSeconds = value.getLong();
            }
        }
        links.add(new Link(fields.getChar(), ticksPerSecond, offsetSeconds));
    }

    private Link link(int index) throws IOException {
        if (index < 0 || index >= links.size()) {
            throw damaged("a frame of an interface that it does not describe");
        }
        return links.get(index);
    }

    /** The next bytes of a block, which it then has passed. */
    private ByteBuffer slice(ByteBuffer block, int length) throws IOException {
        if (length < 0 || length > block.remaining()) {
            throw damaged("a block that is too short for its content");
        }
        block.position(block.position() + length);
        return block.slice(block.position() - length, length).order(order);
    }

    private static IOException damaged(String fault) {
        return new IOException("it is damaged, with " + fault);
    }
}
