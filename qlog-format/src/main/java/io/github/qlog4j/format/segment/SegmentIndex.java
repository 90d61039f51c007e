package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.BlockScanner;
import io.github.qlog4j.format.journal.ItemKind;
import io.github.qlog4j.format.record.ByteReader;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The last two blocks of a closed segment.
 *
 * @param block has the segment's id, all its definitions and the table
 * @param table the length and the stripes of each block before it
 */
record SegmentIndex(BlockScanner.Block block, ByteReader table, long endCause) {
    /** Null unless both blocks are whole and the table fits the file. */
    static @Nullable SegmentIndex find(BlockScanner scanner, long size) throws IOException {
        long endAt = size - SegmentBuilder.END_BYTES;
        try {
            ByteReader end = itemOf(scanner.between(endAt, size), ItemKind.SEGMENT_END);
            BlockScanner.Block block = end == null ? null : scanner.between(end.bigEndian(Long.BYTES), endAt);
            ByteReader table = itemOf(block, ItemKind.BLOCK_TABLE);
            return end == null || block == null || table == null || !addsUpTo(block.start(), table.copy())
                    ? null
                    : new SegmentIndex(block, table, end.varint());
        } catch (IndexOutOfBoundsException malformed) {
            return null;
        }
    }

    /** The block's first item of this kind that is not packed. */
    static @Nullable ByteReader itemOf(BlockScanner.@Nullable Block block, int kind) {
        for (ByteReader items = block == null ? null : block.items(); items != null && items.hasMore(); ) {
            boolean wanted = items.varint() == kind;
            ByteReader item = items.slice();
            if (wanted) {
                return item;
            }
        }
        return null;
    }

    private static boolean addsUpTo(long size, ByteReader table) {
        long left = size;
        while (table.hasMore()) {
            left -= Objects.checkIndex(table.varint(), left + 1);
            var unused = table.varint();
        }
        return left == 0;
    }
}
