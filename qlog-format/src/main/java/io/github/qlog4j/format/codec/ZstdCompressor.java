package io.github.qlog4j.format.codec;

import com.github.luben.zstd.ZstdCompressCtx;
import java.nio.ByteBuffer;

final class ZstdCompressor implements PieceCompressor {
    private final ZstdCompressCtx context = new ZstdCompressCtx();

    ZstdCompressor(int level) {
        context.setLevel(level);
    }

    @Override
    public int compress(ByteBuffer input, ByteBuffer output) {
        return context.compressDirectByteBuffer(output, 0, output.limit(), input, 0, input.limit());
    }

    @Override
    public void close() {
        context.close();
    }
}
