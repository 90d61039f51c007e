package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.codec.NativeCodecs;
import io.github.qlog4j.format.codec.PiecePacker;
import io.github.qlog4j.format.journal.BlockBuilder;
import io.github.qlog4j.format.segment.Packer;
import io.github.qlog4j.format.segment.SegmentBuilder;
import io.github.qlog4j.format.segment.SegmentEnding;
import io.github.qlog4j.format.segment.SegmentId;
import io.github.qlog4j.format.setting.Quantities;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.report.Counter;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The files of one consumer's on-demand segments, within the directory's limits, and their compressor. For one thread.
 */
public final class OnDemandFiles implements BlockBuilder.Target, Packer {
    /** Only closed segments can be deleted, so the open ones must be a small part of each limit. */
    private static final int SEGMENTS_IN_SIZE_LIMIT = 16;

    private static final int SEGMENTS_IN_AGE_LIMIT = 4;

    /** A smaller one would be little but definitions. */
    private static final long SMALLEST_SEGMENT = 16 << 10;

    private final TraceDirectory directory;
    private final int consumer;
    private final long segmentBytes;
    private final long segmentNanos;
    private final PiecePacker packer;
    private SegmentId id;

    /** The open segment, from its first block on. */
    private @Nullable File file;

    private final SegmentOutput out = new SegmentOutput();

    private long size;

    /** Whether a write has failed. What it left is cut off when the segment is closed. */
    private boolean torn;

    public OnDemandFiles(TraceDirectory directory, int consumer, int consumers) {
        this.directory = directory;
        this.consumer = consumer;
        Settings settings = directory.settings();
        segmentBytes = Math.min(
                settings.get(Setting.SEGMENT_SIZE),
                Math.max(SMALLEST_SEGMENT, settings.get(Setting.MAX_DIR_SIZE) / SEGMENTS_IN_SIZE_LIMIT / consumers));
        segmentNanos = Math.min(
                Quantities.nanosOf(settings.get(Setting.SEGMENT_AGE)),
                Quantities.nanosOf(settings.get(Setting.MAX_AGE)) / SEGMENTS_IN_AGE_LIMIT);
        packer = packerFor(settings);
        id = idOf(1);
    }

    static PiecePacker packerFor(Settings settings) {
        Compression chosen = settings.get(Setting.COMPRESSION);
        Compression used =
                chosen.codec() == Codec.ZSTD || chosen.codec() == Codec.GZIP ? chosen : NativeCodecs.cheapest();
        return new PiecePacker(used, used);
    }

    /** The size at which a segment is to be closed. */
    public long segmentBytes() {
        return segmentBytes;
    }

    /** The age at which a segment is to be closed. */
    public long segmentNanos() {
        return segmentNanos;
    }

    public SegmentId idOf(long number) {
        return new SegmentId(directory.owner(), consumer, number);
    }

    @Override
    public ByteBuffer pack(byte[] items, int length) throws IOException {
        return packer.pack(items, length, true);
    }

    @Override
    public void write(byte[] block, int length) throws IOException {
        if (torn) {
            throw new IOException("the open segment ends in a part of a block");
        }
        directory.space().reserve(length);
        if (!out.isOpen()) {
            create();
        }
        torn = true;
        out.write(block, length);
        torn = false;
        size += length;
        directory.space().segmentGrew(length);
    }

    /** Writes to a file that was removed or truncated would vanish without an error. */
    public void checkStillThere() throws IOException {
        if (file != null && file.length() < size) {
            throw new IOException("the open segment was removed or truncated");
        }
    }

    /**
     * Goes on to the next segment. If the heap is full it throws before it changes anything.
     *
     * @return what closes the present one, or deletes it if it has no records
     */
    public Runnable moveOn(SegmentBuilder present, int endCause, SegmentId next) {
        Runnable closing = file == null ? () -> {} : closingOf(file, present, endCause);
        out.close();
        file = null;
        size = 0;
        torn = false;
        id = next;
        return closing;
    }

    public void reportFault(Throwable cause) {
        directory.fault(directory.writeFault(), cause);
    }

    /** Gives up the descriptor and the compressor, and leaves the files. */
    public void close() {
        out.close();
        packer.close();
    }

    private Runnable closingOf(File open, SegmentBuilder segment, int endCause) {
        try {
            SegmentCloser closer = new SegmentCloser(directory, open.toPath(), Counter.FILES_FINISHED);
            SegmentEnding ending = segment.hasRecords() ? segment.ending(endCause) : null;
            long bytes = size;
            return closer.closing(ending, bytes);
        } catch (IOException | RuntimeException e) {
            return () ->
                    directory.fault("A segment could not be given its index, and stays open for the next agent", e);
        }
    }

    private void create() throws IOException {
        directory.acquire();
        if (file == null) {

            // Known first, so that it is deleted whichever step fails.
            file = directory
                    .path()
                    .resolve(SegmentNames.ofOpen(id, Instant.now()))
                    .toFile();
        }
        out.begin(file.toPath());
    }
}
