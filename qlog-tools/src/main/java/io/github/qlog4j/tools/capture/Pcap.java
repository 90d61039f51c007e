package io.github.qlog4j.tools.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The pcap format: a header, and then each frame behind its time and length. */
final class Pcap {
    private static final int MICROSECONDS_MAGIC = 0xa1b2c3d4;
    private static final int NANOSECONDS_MAGIC = 0xa1b23c4d;
    private static final int FILE_HEADER_BYTES = 24;
    private static final int LINK_TYPE_AT = 20;
    private static final int RECORD_HEADER_BYTES = 16;

    private Pcap() {}

    /** The byte order of a file that begins so, or null if it is no pcap. */
    static @Nullable ByteOrder orderOf(byte[] first) {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            int magic = ByteBuffer.wrap(first).order(order).getInt();
            if (magic == MICROSECONDS_MAGIC || magic == NANOSECONDS_MAGIC) {
                return order;
            }
        }
        return null;
    }

    static void read(InputStream in, ByteOrder order, CaptureFile.Listener listener) throws IOException {
        ByteBuffer header = CaptureFile.take(in, FILE_HEADER_BYTES, order);
        TimeUnit fraction = header.getInt() == NANOSECONDS_MAGIC ? TimeUnit.NANOSECONDS : TimeUnit.MICROSECONDS;
        // The upper half tells of checksums at the frames' ends.
        int linkType = header.getInt(LINK_TYPE_AT) & 0xffff;
        while (CaptureFile.hasMore(in)) {
            ByteBuffer record = CaptureFile.take(in, RECORD_HEADER_BYTES, order);
            long time = TimeUnit.SECONDS.toNanos(Integer.toUnsignedLong(record.getInt()))
                    + fraction.toNanos(Integer.toUnsignedLong(record.getInt()));
            long length = Integer.toUnsignedLong(record.getInt());
            if (length > CaptureFile.MAX_FRAME_BYTES) {
                throw new IOException("it is damaged, with a frame of " + length + " bytes");
            }
            listener.onFrame(linkType, CaptureFile.take(in, (int) length, order), time);
        }
    }
}
