package io.github.qlog4j.tools.input;

import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Decodes zstd. Frames are independent, so after a damaged one it goes on with the next. */
final class ZstdFrames extends BlockStream {
    private static final int MAGIC = 0x28b52ffd;

    private final InputStream in;
    private final Consumer<String> problems;
    private final ZstdDecompressCtx context = new ZstdDecompressCtx();
    private final ByteBuffer packed = ByteBuffer.allocate(32 << 10).limit(0);
    private boolean insideFrame;

    ZstdFrames(InputStream in, Consumer<String> problems) {
        this.in = in;
        this.problems = problems;
        context.setLongMax(Integer.numberOfTrailingZeros(Limits.ZSTD_WINDOW_MIB << 20));
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        ByteBuffer out = ByteBuffer.wrap(target, offset, length);
        while (out.position() == offset && length > 0) {
            if ((insideFrame || packed.hasRemaining()) && !decode(out)) {
                // A separator keeps the text on both sides of the gap from being read as one record.
                target[offset] = Cursor.SEPARATOR;
                return 1;
            }
            if (out.position() == offset && !packed.hasRemaining() && !refill()) {
                if (insideFrame) {
                    insideFrame = false;
                    problems.accept("the zstd stream ends early");
                }
                return -1;
            }
        }
        return out.position() - offset;
    }

    private boolean decode(ByteBuffer out) throws IOException {
        try {
            insideFrame = !context.decompressByteBufferStream(out, packed);
            return true;
        } catch (ZstdException e) {
            if (String.valueOf(e.getMessage()).contains("too much memory")) {
                throw new Refusal("the zstd window is above the limit of " + Limits.ZSTD_WINDOW_MIB + " MiB");
            }
            problems.accept("skipped a damaged zstd frame (" + e.getMessage() + ")");
            context.reset();
            skipToNextFrame();
            return false;
        }
    }

    private void skipToNextFrame() throws IOException {
        if (!insideFrame && packed.hasRemaining()) {
            packed.get();
        }
        insideFrame = false;
        do {
            while (packed.remaining() >= Integer.BYTES) {
                if (packed.getInt(packed.position()) == MAGIC) {
                    return;
                }
                packed.get();
            }
        } while (refill());
        packed.limit(0);
    }

    private boolean refill() throws IOException {
        packed.compact();
        int count = in.read(packed.array(), packed.position(), packed.remaining());
        packed.position(packed.position() + Math.max(0, count)).flip();
        return count >= 0;
    }

    @Override
    public void close() throws IOException {
        context.close();
        in.close();
    }
}
