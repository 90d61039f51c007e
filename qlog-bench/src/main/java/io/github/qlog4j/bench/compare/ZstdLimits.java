package io.github.qlog4j.bench.compare;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import io.github.qlog4j.bench.measure.DirectoryContents;
import io.github.qlog4j.bench.measure.Samples;
import io.github.qlog4j.bench.measure.ScratchDirectory;
import io.github.qlog4j.bench.measure.Usage;
import io.github.qlog4j.bench.play.RunResult;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;

/**
 * What zstd alone makes of the JSON that a run wrote: the least time, and the size when each file is packed at once.
 */
final class ZstdLimits implements TableRow.Inspection {
    /** Large enough that a piece costs no more for each byte than a whole file, and small enough for the cache. */
    private static final int PIECE_BYTES = 256 << 10;

    private final int level;
    private final ByteBuffer piece = ByteBuffer.allocateDirect(PIECE_BYTES);
    private final ByteBuffer packed = ByteBuffer.allocateDirect((int) Zstd.compressBound(PIECE_BYTES));
    private final Samples consumerNanos = new Samples();
    private final Samples limitNanos = new Samples();
    private final Samples ourBytes = new Samples();
    private final Samples wholeBytes = new Samples();

    ZstdLimits(int level) {
        this.level = level;
    }

    @Override
    public void inspect(Path directory, RunResult run) throws IOException {
        double nanos = 0;
        double ours = 0;
        double whole = 0;
        try (ScratchDirectory scratch = new ScratchDirectory();
                ZstdCompressCtx zstd = new ZstdCompressCtx().setLevel(level)) {
            for (Path file : DirectoryContents.filesIn(directory)) {
                byte[] json;
                try (InputStream in = DirectoryContents.unpack(file)) {
                    json = in.readAllBytes();
                }
                nanos += cpuNanosToWrite(json, zstd, scratch.directory().resolve(file.getFileName()));
                ours += Files.size(file);
                whole += Zstd.compress(json, level).length;
            }
        }
        consumerNanos.add((double) run.background().cpuNanos() / run.events());
        limitNanos.add(nanos / run.events());
        ourBytes.add(ours / run.events());
        wholeBytes.add(whole / run.events());
    }

    void report(ResultTables report) {
        report.beginTable("zstd_limits", "The same JSON through zstd alone, per event");
        report.row("qlog4j's consumer", new TreeMap<>(Map.of("cpu_ns", consumerNanos, "file_bytes", ourBytes)));
        report.row("zstd alone", new TreeMap<>(Map.of("cpu_ns", limitNanos, "file_bytes", wholeBytes)));
        report.ratio(Ratio.ZSTD_VS_LIMIT, () -> consumerNanos.over(limitNanos));
        report.ratio(Ratio.SIZE_VS_WHOLE_FILE, () -> ourBytes.over(wholeBytes));
    }

    /** Without the copy into each piece, which stands for making the JSON and leaves it in the cache as that does. */
    private long cpuNanosToWrite(byte[] json, ZstdCompressCtx zstd, Path file) throws IOException {
        long nanos = -Usage.cpuNanosOfThisThread();
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            for (int at = 0; at < json.length; at += PIECE_BYTES) {
                nanos += Usage.cpuNanosOfThisThread();
                piece.clear()
                        .put(json, at, Math.min(PIECE_BYTES, json.length - at))
                        .flip();
                nanos -= Usage.cpuNanosOfThisThread();
                zstd.compress(packed.clear(), piece);
                for (packed.flip(); packed.hasRemaining(); ) {
                    out.write(packed);
                }
            }
        }
        return nanos + Usage.cpuNanosOfThisThread();
    }
}
