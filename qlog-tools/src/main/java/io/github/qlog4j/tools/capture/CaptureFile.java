package io.github.qlog4j.tools.capture;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/**
 * Reads a packet capture, whose content says whether it is pcap or pcapng. The libraries for this on the JVM either
 * need libpcap or do not read pcapng.
 */
public final class CaptureFile {
    public static final int MAGIC_BYTES = 12;

    /** Far more than any link carries in one frame, so a larger length is damage. */
    static final int MAX_FRAME_BYTES = 1 << 20;

    private CaptureFile() {}

    /** Takes what a capture holds. Its buffers are valid only during the call. */
    interface Listener {
        /** The link type is a number of the LINKTYPE registry. */
        default void onFrame(int linkType, ByteBuffer frame, long epochNanos) {}

        /** Lines as in an {@code SSLKEYLOGFILE}. */
        default void onSecrets(String lines) {}
    }

    /** Whether these first bytes of a file are those of a capture. */
    public static boolean begins(byte[] first) {
        return first.length >= MAGIC_BYTES && (Pcap.orderOf(first) != null || Pcapng.orderOf(first) != null);
    }

    /** @throws IOException also where the capture is cut or damaged, once all before that has been passed on */
    static void read(InputStream content, Listener listener) throws IOException {
        InputStream in = new BufferedInputStream(content);
        byte[] first = peek(in, MAGIC_BYTES);
        if (!begins(first)) {
            throw new IOException("it is neither pcap nor pcapng");
        }
        ByteOrder order = Pcap.orderOf(first);
        if (order != null) {
            Pcap.read(in, order, listener);
        } else {
            new Pcapng(in, listener).read();
        }
    }

    /** Only pcapng can hold any, so a pcap file is not read. It throws as {@link #read} does. */
    static void readSecrets(InputStream content, Consumer<String> lines) throws IOException {
        InputStream in = new BufferedInputStream(content);
        byte[] first = peek(in, MAGIC_BYTES);
        if (begins(first) && Pcapng.orderOf(first) != null) {
            read(in, new Listener() {
                @Override
                public void onSecrets(String text) {
                    text.lines().forEach(lines);
                }
            });
        }
    }

    /** Memory is taken as the bytes come, so a false length costs none. */
    static ByteBuffer take(InputStream in, int length, ByteOrder order) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException("it is cut short");
        }
        return ByteBuffer.wrap(bytes).order(order);
    }

    static boolean hasMore(InputStream in) throws IOException {
        return peek(in, 1).length > 0;
    }

    private static byte[] peek(InputStream in, int length) throws IOException {
        in.mark(length);
        byte[] next = in.readNBytes(length);
        in.reset();
        return next;
    }
}
