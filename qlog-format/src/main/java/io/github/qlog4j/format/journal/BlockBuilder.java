package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteWriter;
import java.io.IOException;
import java.util.zip.CRC32C;

/**
 * Gathers the next checksummed block of a journal file. An item is added whole or, if the heap is full, not at all. For
 * one thread.
 *
 * <p>An item is a <em>run</em> (some records of one trace) or a <em>note</em> (anything else). Other blocks depend on
 * the notes, so the next block begins by repeating them, and one damaged block loses none.
 */
public final class BlockBuilder extends DefinitionWriter {
    /** A block that has reached this size should be written: it is what one damaged byte can cost. */
    private static final int FULL_BYTES = 32 << 10;

    private final ByteWriter block = new ByteWriter(4 * FULL_BYTES);
    private final ByteWriter notes = new ByteWriter(2 * FULL_BYTES);

    private final CRC32C checksum = new CRC32C();
    private long salt;
    private int repeatedEnd;

    /** Where finished blocks go. */
    public interface Target {
        void write(byte[] bytes, int length) throws IOException;
    }

    public BlockBuilder() {
        beginFile(0);
    }

    /** Forgets all that it holds. */
    public void beginFile(long randomSalt) {
        salt = randomSalt;
        notes.clear();
        beginBlock();
    }

    public void trace(long traceId, long position, NoteWriter.Properties properties) {
        note(ItemKind.TRACE, NoteWriter.write(traceId, position, properties, item.clear()));
    }

    /** Says that the trace's runs so far are no longer needed, and what its position is. */
    public void written(long traceId, long position) {
        note(ItemKind.WRITTEN, item.clear().varint(traceId).varint(position));
    }

    /** Says that the trace has nothing more to recover. */
    public void ended(long traceId) {
        note(ItemKind.ENDED, item.clear().varint(traceId));
    }

    /**
     * Compact records of one trace.
     *
     * @param position how many of its events came before them, lost ones included
     * @param lastMicros the time from which the first record counts
     */
    public void run(long traceId, long position, long lastMicros, ByteWriter records) {
        JournalItems.append(
                ItemKind.RUN,
                item.clear()
                        .varint(traceId)
                        .varint(position)
                        .signedVarint(lastMicros)
                        .bytes(records),
                block);
    }

    /** Whether it holds more than the repeated notes. */
    public boolean hasNews() {
        return block.size() > repeatedEnd;
    }

    public boolean isFull() {
        return block.size() - repeatedEnd >= FULL_BYTES;
    }

    /** Writes the block unless it is empty, and begins the next. */
    public void writeTo(Target target) throws IOException {
        if (block.size() > BlockFrame.HEADER_BYTES) {
            BlockFrame.frame(block, salt, checksum);
            target.write(block.array(), block.size());
            beginBlock();
        }
    }

    /** As {@link #writeTo}, and then the repeat of its notes, for when that cannot wait for the next block. */
    public void writeWithRepeatTo(Target target) throws IOException {
        writeTo(target);
        writeTo(target);
    }

    private void beginBlock() {
        repeatedEnd = BlockFrame.begin(block).bytes(notes).size();
        notes.clear();
    }

    @Override
    protected void note(int kind, ByteWriter content) {
        notes.reserve(JournalItems.roomFor(content));
        JournalItems.append(kind, content, block);
        JournalItems.append(kind, content, notes);
    }
}
