package io.github.qlog4j.writer.page;

import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.ByteWriter;
import io.github.qlog4j.format.record.CompactDecoder;
import io.github.qlog4j.format.record.CompactEncoder;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.record.HeadCodes;
import io.github.qlog4j.format.record.RecordLayout;

/**
 * Holds waiting records in little memory, as varints in chains of a {@link PagePool}'s pages. For one consumer's
 * thread.
 *
 * <p>{@link #makeRoomFor} must succeed before each {@link #append}, which then takes no heap and so cannot stop
 * halfway. Each time is stored as the difference from the one before, so a run of records is decoded from its start.
 */
public final class CompactStore {
    /** The longest run, as plain records. */
    public static final int MAX_WORDS = 8 * 1024;

    private static final int CONTENT_BYTES = PagePool.CONTENT_BYTES;

    private final PagePool pool;
    private final HeadCodes heads = new HeadCodes();
    private final CompactEncoder encoder = new CompactEncoder(EventTable.VOCABULARY, heads);
    private final CompactDecoder decoder = new CompactDecoder(EventTable.VOCABULARY, heads);
    private final ByteWriter scratch = new ByteWriter(CompactEncoder.maxBytes(MAX_WORDS));
    private final ByteReader ofScratch = new ByteReader(scratch.array(), 0, 0);
    private final Bookmark start = new Bookmark();

    /** The length of the record for which there was last no room, until there is. */
    private int wantedWords;

    private long everAppended;

    public CompactStore(PagePool pool) {
        this.pool = pool;
    }

    public PagePool pool() {
        return pool;
    }

    public HeadCodes heads() {
        return heads;
    }

    /** The bytes of all records so far. */
    public long everAppended() {
        return everAppended;
    }

    /** Whether a record of this length can be appended. */
    public boolean makeRoomFor(int words) {
        boolean room = pool.makeRoomFor(CompactEncoder.maxBytes(words));
        wantedWords = room ? 0 : words;
        return room;
    }

    /** Whether the record that last found no room would still find none. */
    public boolean isShort() {
        return wantedWords > 0 && !makeRoomFor(wantedWords);
    }

    public void append(HeldRecords held, long[] record, int at, long micros) {
        encoder.encode(record, at, micros - held.lastMicros, scratch.clear());
        for (int done = 0; done < scratch.size(); ) {
            int fill = held.compactBytes % CONTENT_BYTES;
            if (fill == 0) {
                addPage(held);
            }
            int part = Math.min(scratch.size() - done, CONTENT_BYTES - fill);
            System.arraycopy(
                    scratch.array(), done, pool.chunkOf(held.lastPage), PagePool.startOf(held.lastPage) + fill, part);
            held.compactBytes += part;
            done += part;
        }
        held.lastMicros = micros;
        everAppended += scratch.size();
        held.count(record[at]);
    }

    /** Copies the records out as plain ones, and returns the position after them. */
    public int decode(HeldRecords held, long[] to, int first) {
        ByteReader in = ofScratch.rewind(readOn(held, start).size());
        int at = first;
        long micros = 0;
        while (in.hasMore()) {
            int next = decoder.decode(in, micros, to, at);
            micros = to[at + RecordLayout.TIME];
            at = next;
        }
        return at;
    }

    /** The compact records after the bookmark, which are valid until the next call of any method. */
    public ByteWriter readOn(HeldRecords held, Bookmark after) {
        scratch.clear();
        int page = after.page;
        for (int at = after.compactBytes; at < held.compactBytes; ) {
            int skip = at % CONTENT_BYTES;
            page = at == 0 ? held.firstPage : skip == 0 ? pool.after(page) : page;
            int part = Math.min(held.compactBytes - at, CONTENT_BYTES - skip);
            scratch.bytes(pool.chunkOf(page), PagePool.startOf(page) + skip, part);
            at += part;
        }
        return scratch;
    }

    /** The compact form of plain records whose times count from 0, valid as long as that of {@link #readOn}. */
    public ByteWriter encode(long[] records, int length) {
        scratch.clear();
        long micros = 0;
        for (int at = 0; at < length; at += RecordLayout.lengthOf(records[at])) {
            encoder.encode(records, at, records[at + RecordLayout.TIME] - micros, scratch);
            micros = records[at + RecordLayout.TIME];
        }
        return scratch;
    }

    /** Reads a byte of the run's last page, to have that in the cache. */
    public int touchEnd(HeldRecords held) {
        return touch(held.lastPage, held.compactBytes);
    }

    /** The same for the bookmark's page. */
    public int touch(Bookmark bookmark) {
        return touch(bookmark.page, bookmark.compactBytes);
    }

    /** Empties the run. */
    public void free(HeldRecords held) {
        if (held.compactBytes > 0) {
            pool.free(held.firstPage, (held.compactBytes + CONTENT_BYTES - 1) / CONTENT_BYTES);
        }
        held.forget();
    }

    private int touch(int page, int bytes) {
        return bytes == 0 ? 0 : pool.chunkOf(page)[PagePool.startOf(page) + (bytes - 1) % CONTENT_BYTES];
    }

    private void addPage(HeldRecords held) {
        int page = pool.take();
        if (held.compactBytes == 0) {
            held.firstPage = page;
        } else {
            pool.link(held.lastPage, page);
        }
        held.lastPage = page;
    }
}
