package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.BlockFrame;
import io.github.qlog4j.format.journal.BlockScanner;
import io.github.qlog4j.format.journal.ItemKind;
import io.github.qlog4j.format.record.ByteReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Gives the items of one segment, a block at a time, and reports what is damaged. With an index it reads only the
 * blocks that are asked for; without, it scans them all. For one thread.
 */
final class SegmentReader implements Closeable {
    private final Path path;
    private final long size;
    private final SegmentReading reading;
    private final FileChannel file;
    private final BlockScanner scanner;
    private @Nullable SegmentIndex index;
    private ByteReader table = new ByteReader(new byte[0], 0, 0);
    private long position;
    private int stripesOfBlock;
    private boolean hasEnd;
    private long endCause = EndCause.PLANNED;
    private boolean damaged;

    /** Takes a segment's content. Any {@code RuntimeException} that it throws says that an item makes no sense. */
    interface Visitor {
        void item(long kind, ByteReader content) throws IOException;

        /** Records may be missing from here up to this place. */
        default void lostUpTo(long end) {}
    }

    /** @param mostBytes how much of the file counts */
    SegmentReader(Path path, long mostBytes, SegmentReading reading) throws IOException {
        this.path = path;
        this.reading = reading;
        file = SegmentFiles.open(path);
        try {
            size = Math.min(mostBytes, file.size());
            scanner = new BlockScanner(file, size);
            index = SegmentIndex.find(scanner, size);
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
        rewind();
    }

    long size() {
        return size;
    }

    long salt() {
        return scanner.salt();
    }

    boolean hasIndex() {
        return index != null;
    }

    /** An {@link EndCause}. Without an index, it is known once all is read. */
    long endCause() {
        return index == null ? endCause : index.endCause();
    }

    /** Where the last block ended. */
    long position() {
        return position;
    }

    /** The stripes that the last block has. */
    int stripesOfBlock() {
        return stripesOfBlock;
    }

    /** Whether it is open, and so new that its first block is not whole. */
    boolean hasNoBlockYet() throws IOException {
        return SegmentFiles.isOpen(path) && scanner.endsWithinBlockAt(0);
    }

    /** Null, after a report, if the file does not say. An open segment that has no block yet gets no report. */
    @Nullable
    SegmentId readId() throws IOException {
        BlockScanner.Block first = index == null ? scanner.firstFrom(0) : index.block();
        try {
            ByteReader id = SegmentIndex.itemOf(first, ItemKind.SEGMENT_ID);
            if (id != null) {
                return SegmentId.read(id);
            }
        } catch (IndexOutOfBoundsException malformed) {
            // As if it had none.
        }
        int version = scanner.version();
        if (first == null && version > BlockFrame.VERSION) {
            reading.report(path, 0, "has journal format " + version + ", which needs a later release of qlog4j");
        } else if (!hasNoBlockYet()) {
            reading.report(path, 0, "is no segment of on-demand mode, or has lost both its beginning and its end");
        }
        return null;
    }

    /**
     * The stripes that may have a trace with such a key: all, unless the index is whole. Call it before any block is
     * read.
     */
    int stripesWith(IndexKeys.Filter filter) throws IOException {
        int[] stripes = {Stripes.NONE};
        Visitor keys = (kind, content) ->
                stripes[0] |= kind == ItemKind.KEYS ? IndexKeys.stripesOf(content, filter) : Stripes.NONE;
        while (index != null && readBlock(Stripes.NONE, true, keys)) {}
        rewind();
        return index == null || damaged ? Stripes.ALL : stripes[0];
    }

    private void rewind() {
        position = 0;
        table = index == null ? table : index.table().copy();
    }

    /** Goes on without the index, after the blocks that an earlier reader had. */
    void scanFrom(long start) {
        index = null;
        position = start;
    }

    /** Gives the definitions of the index. A scan gives them as they come. */
    void readDefinitions(Visitor visitor) throws IOException {
        if (index != null && !visit(index.block(), Stripes.ALL, visitor)) {
            reportDamage(index.block().start());
        }
    }

    /**
     * Reads the next block that has any of these stripes, and says whether there was one.
     *
     * @param withOthers whether to read the blocks without records too, as a scan always does
     */
    boolean readBlock(int stripes, boolean withOthers, Visitor visitor) throws IOException {
        if (index == null) {
            return scanBlock(stripes, visitor);
        }
        while (table.hasMore()) {
            long start = position;
            position += table.varint();
            int has = (int) table.varint();
            if ((has & stripes) != 0 || (has == Stripes.NONE && withOthers)) {
                BlockScanner.Block block = scanner.between(start, position);
                if (block == null || !visit(block, stripes, visitor)) {
                    reportDamage(start);
                    if (has != Stripes.NONE) {
                        visitor.lostUpTo(position);
                    }
                }
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private boolean scanBlock(int stripes, Visitor visitor) throws IOException {
        BlockScanner.Block block = scanner.firstFrom(position);
        if (block == null) {
            checkEnd(visitor);
            return false;
        }
        if (block.start() > position) {
            reportDamage(position);
            visitor.lostUpTo(block.start());
        }
        position = block.end();
        if (!visit(block, stripes, visitor)) {
            reportDamage(block.start());
            visitor.lostUpTo(position);
        }
        return true;
    }

    private void checkEnd(Visitor visitor) throws IOException {
        boolean onlyCut = scanner.endsWithinBlockAt(position);
        if (hasEnd ? position < size : !onlyCut) {
            reportDamage(position);
        } else if (!hasEnd && !SegmentFiles.isOpen(path)) {
            reading.report(path, position, "is cut off here");
        } else {
            return;
        }
        visitor.lostUpTo(position);
    }

    /** Says whether the block made sense. */
    private boolean visit(BlockScanner.Block block, int stripes, Visitor visitor) throws IOException {
        stripesOfBlock = Stripes.NONE;
        try {
            for (ByteReader items = block.items(); items.hasMore(); ) {
                long kind = items.varint();
                ByteReader item = items.slice();
                if (kind == ItemKind.PACKED) {
                    visitPacked(item, stripes, visitor);
                } else if (kind == ItemKind.SEGMENT_END) {
                    var unused = item.bigEndian(Long.BYTES);
                    endCause = item.varint();
                    hasEnd = true;
                } else {
                    visitor.item(kind, item);
                }
            }
            return true;
        } catch (RuntimeException malformed) {
            return false;
        }
    }

    private void visitPacked(ByteReader packed, int stripes, Visitor visitor) throws IOException {
        int has = (int) packed.varint();
        stripesOfBlock |= has;
        // Whoever wants any records needs the definitions.
        if (((has == Stripes.NONE ? Stripes.ALL : has) & stripes) != 0) {
            ByteReader items = reading.unpacker.unpack(packed.array(), packed.position(), packed.remaining());
            while (items.hasMore()) {
                visitor.item(items.varint(), items.slice());
            }
        }
    }

    private void reportDamage(long at) {
        damaged = true;
        reading.report(path, at, "is damaged here, and reading goes on at the next whole block");
    }
}
