package io.github.qlog4j.writer.codec;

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
}
