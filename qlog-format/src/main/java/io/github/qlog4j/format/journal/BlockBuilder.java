package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteWriter;
import io.github.qlog4j.format.record.Vocabulary;
import java.io.IOException;
import java.util.zip.CRC32C;

/**
 * Gathers the items of one segment's next block. An item is added whole or, if the heap is full, not at all. For one
 * thread.
 */
public final class BlockBuilder {
    /** A block that has reached this size should be written: it is what one damaged byte can cost. */
    private static final int FULL_BYTES = 32 << 10;

    private static final byte[] ROOM_FOR_HEADER = new byte[Blocks.HEADER_BYTES];

    private final ByteWriter block = new ByteWriter(4 * FULL_BYTES);
    private final ByteWriter notes = new ByteWriter(2 * FULL_BYTES);
    private final ByteWriter item = new ByteWriter(1024);
    private final CRC32C checksum = new CRC32C();
    private long salt;
    private int repeatedEnd;

    /** Where finished blocks go. */
    public interface Target {
        void write(byte[] bytes, int length) throws IOException;
    }

    public BlockBuilder() {
        beginSegment(0);
    }

    /** Forgets all that it holds. */
    public void beginSegment(long randomSalt) {
        salt = randomSalt;
        notes.clear();
        beginBlock();
    }

    public void setting(String key, String value) {
        note(ItemKind.SETTING, item.clear().text(key).text(value));
    }

    public void vocabulary(Vocabulary vocabulary) {
        note(ItemKind.VOCABULARY, item.clear().text(vocabulary.text()));
    }

    public void head(int code, long head) {
        note(ItemKind.HEAD, item.clear().varint(code).varint(head));
    }

    /** A registered name, which records refer to by its index. */
    public void name(int index, String text) {
        note(ItemKind.NAME, item.clear().varint(index).text(text));
    }

    public void schemaUri(int index, String uri) {
        note(ItemKind.SCHEMA_URI, item.clear().varint(index).text(uri));
    }

    public void trace(TraceNote trace) {
        trace.write(item.clear());
        note(ItemKind.TRACE, item);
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
        append(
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
        int length = block.size() - Blocks.HEADER_BYTES;
        if (length > 0) {
            put(0, Blocks.MAGIC, Integer.BYTES);
            put(Blocks.SALT_AT, salt, Long.BYTES);
            put(Blocks.LENGTH_AT, length, Integer.BYTES);
            checksum.reset();
            checksum.update(block.array(), 0, Blocks.CHECKSUM_AT);
            checksum.update(block.array(), Blocks.HEADER_BYTES, length);
            put(Blocks.CHECKSUM_AT, checksum.getValue(), Integer.BYTES);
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
        repeatedEnd = block.clear()
                .bytes(ROOM_FOR_HEADER, 0, Blocks.HEADER_BYTES)
                .bytes(notes)
                .size();
        notes.clear();
    }

    private void note(int kind, ByteWriter content) {
        notes.reserve(roomFor(content));
        append(kind, content, block);
        append(kind, content, notes);
    }

    private static void append(int kind, ByteWriter content, ByteWriter to) {
        to.reserve(roomFor(content));
        to.varint(kind).varint(content.size()).bytes(content);
    }

    private static int roomFor(ByteWriter content) {
        return content.size() + 2 * ByteWriter.MAX_VARINT_BYTES;
    }

    private void put(int at, long value, int bytes) {
        for (int i = 0; i < bytes; i++) {
            block.array()[at + i] = (byte) (value >>> ((bytes - 1 - i) * Byte.SIZE));
        }
    }
}
