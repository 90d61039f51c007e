package io.github.qlog4j.format.codec;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The only class besides {@link ZstdCompressor} that names zstd-jni, so that the others link without it. */
final class ZstdStreams {
    private ZstdStreams() {}

    static OutputStream packing(OutputStream out, int level) throws IOException {
        return new ZstdOutputStreamNoFinalizer(out, level);
    }

    static InputStream unpacking(InputStream in) throws IOException {
        return new ZstdInputStreamNoFinalizer(in).setContinuous(true);
    }

    /** The size of the content, or that of the array if there is more. Unlike a stream, it allocates no window. */
    static int unpackFrame(byte[] frame, int start, int length, byte[] to) {
        try {
            return (int) Zstd.decompressByteArray(to, 0, to.length, frame, start, length);
        } catch (ZstdException e) {
            if (e.getErrorCode() == Zstd.errDstSizeTooSmall()) {
                return to.length;
            }
            throw new IllegalArgumentException(e);
        }
    }
}
