package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.BlockBuilder;
import io.github.qlog4j.format.journal.BlockFrame;
import io.github.qlog4j.format.journal.DefinitionWriter;
import io.github.qlog4j.format.journal.ItemKind;
import io.github.qlog4j.format.journal.JournalItems;
import io.github.qlog4j.format.record.ByteWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Makes the blocks of one segment after another, and the index of each. A call that throws may be repeated. For one
 * thread.
 *
 * <pre>
 * | id, definitions | records | keys | records | more definitions | records | keys | id, all definitions, table | end |
 * </pre>
 *
 * <p>Definitions go into it at any time, hold for all later segments too, and are written before the next records.
 */
public final class SegmentBuilder extends DefinitionWriter {
    /** The block that ends a segment: one item with the place of the index and an {@link EndCause}. */
    static final int END_BYTES = BlockFrame.HEADER_BYTES + 2 + Long.BYTES + 1;

    private static final int KEY_BLOCK_BYTES = 16 << 10;

    /** Bounds the heap that the table takes with a very short flush interval. */
    private static final int MOST_TABLE_BYTES = 256 << 10;

    private final Packer packer;
    private final ByteWriter definitions = new ByteWriter(1024);
    private final ByteWriter keys = new ByteWriter(1024);

    /** Each block's length and stripes. */
    private final ByteWriter table = new ByteWriter(1024);

    private final ByteWriter content = new ByteWriter(1024);
    private final ByteWriter block = new ByteWriter(1024);
    private final CRC32C checksum = new CRC32C();
    private SegmentId id = new SegmentId("", 0, 0);
    private long salt;
    private BlockBuilder.Target file = (bytes, length) -> {};
    private long size;
    private int definitionsWritten;
    private boolean hasRecords;

    public SegmentBuilder(Packer packer) {
        this.packer = packer;
    }

    /**
     * Forgets the last segment and its keys.
     *
     * @param target takes each block whole or not at all
     */
    public void begin(SegmentId newId, long randomSalt, BlockBuilder.Target target) {
        id = newId;
        salt = randomSalt;
        file = target;
        size = 0;
        definitionsWritten = 0;
        hasRecords = false;
        keys.clear();
        table.clear();
    }

    /** Of the blocks that were written. */
    public long size() {
        return size;
    }

    public boolean hasRecords() {
        return hasRecords;
    }

    public boolean isTableFull() {
        return table.size() >= MOST_TABLE_BYTES;
    }

    /** Lets a look-up find the trace in this segment. */
    public void addKeys(long traceId, @Nullable String odcid, @Nullable String groupId) {
        IndexKeys.append(traceId, odcid, groupId, keys);
    }

    /** What follows the blocks that were written, to make the segment whole. */
    public SegmentEnding ending(int endCause) throws IOException {
        ByteWriter ending = new ByteWriter(1024);
        ByteWriter wholeTable = new ByteWriter(table.size()).bytes(table);
        JournalItems.append(ItemKind.KEYS, keys, BlockFrame.begin(block));
        wholeTable.varint(block.size()).varint(Stripes.NONE);
        long indexAt = size + frameInto(ending).size();

        JournalItems.append(ItemKind.BLOCK_TABLE, wholeTable, beginDefinitions(0));
        frameInto(ending);

        content.clear().bigEndian(indexAt, Long.BYTES).varint(endCause);
        JournalItems.append(ItemKind.SEGMENT_END, content, BlockFrame.begin(block));
        return new SegmentEnding(size, Arrays.copyOf(frameInto(ending).array(), ending.size()));
    }

    void writeRecords(int stripes, ByteWriter items) throws IOException {
        if (definitionsWritten < definitions.size()) {
            beginDefinitions(definitionsWritten);
            write(Stripes.NONE);
            definitionsWritten = definitions.size();
        }
        if (keys.size() >= KEY_BLOCK_BYTES) {
            JournalItems.append(ItemKind.KEYS, keys, BlockFrame.begin(block));
            write(Stripes.NONE);
            keys.clear();
        }
        BlockFrame.begin(block);
        appendPacked(stripes, items.array(), items.size());
        write(stripes);
    }

    /** Enters into the table what the file has up to this place. */
    void passOver(long end, int stripes) {
        table.varint(end - size).varint(Integer.toUnsignedLong(stripes));
        size = end;
        hasRecords |= stripes != Stripes.NONE;
    }

    @Override
    protected void note(int kind, ByteWriter item) {
        JournalItems.append(kind, item, definitions);
    }

    private ByteWriter beginDefinitions(int from) throws IOException {
        JournalItems.append(ItemKind.SEGMENT_ID, id.write(content.clear()), BlockFrame.begin(block));
        appendPacked(
                Stripes.NONE,
                Arrays.copyOfRange(definitions.array(), from, definitions.size()),
                definitions.size() - from);
        return block;
    }

    private void appendPacked(int stripes, byte[] items, int length) throws IOException {
        content.clear().varint(Integer.toUnsignedLong(stripes)).bytes(packer.pack(items, length));
        JournalItems.append(ItemKind.PACKED, content, block);
    }

    private void write(int stripes) throws IOException {
        table.reserve(2 * ByteWriter.MAX_VARINT_BYTES);
        BlockFrame.frame(block, salt, checksum);
        file.write(block.array(), block.size());
        passOver(size + block.size(), stripes);
    }

    private ByteWriter frameInto(ByteWriter ending) {
        BlockFrame.frame(block, salt, checksum);
        return ending.bytes(block);
    }
}
