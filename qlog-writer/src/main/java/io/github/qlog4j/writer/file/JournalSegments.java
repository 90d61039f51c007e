package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.journal.BlockBuilder;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.option.Codec;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;

/**
 * The files of one consumer's journal, within the directory's limits. A segment goes once no trace pins it or an older
 * one: it may hold the note that ends a trace whose records are in those. For one thread.
 */
public final class JournalSegments implements BlockBuilder.Target {
    /** Enough for what the pages hold, and for what has left them since the oldest record came. */
    private static final int CAPACITY_TO_MEMORY = 4;

    private static final long LEAST_WANTED_CAPACITY = 8 << 20;

    /** A smaller journal would be little but definitions. */
    private static final long SMALLEST_CAPACITY = 1 << 20;

    private static final int SEGMENTS_IN_CAPACITY = 8;
    private static final int BLOCK_BYTES = 64 << 10;

    private final Directory directory;
    private final JournalFolder folder;
    private final int consumer;
    private final long capacity;

    /** Oldest first, without a gap in their numbers. The last is the current one. */
    private final ArrayList<Segment> segments = new ArrayList<>();

    private final SegmentOutput out = new SegmentOutput();

    private long nextNumber;
    private long bytes;
    private boolean reserved;

    private static final class Segment {
        final File file;
        long bytes;
        int pins;

        Segment(File file) {
            this.file = file;
        }
    }

    JournalSegments(Directory directory, JournalFolder folder, int consumer, long firstNumber, long capacity) {
        this.directory = directory;
        this.folder = folder;
        this.consumer = consumer;
        this.capacity = capacity;
        nextNumber = firstNumber;
    }

    /** The size of the journal of one of so many consumers, or 0 if the directory's limit leaves no room for it. */
    static long capacityFor(Settings settings, int consumers) {
        long wanted = Math.max(LEAST_WANTED_CAPACITY, CAPACITY_TO_MEMORY * settings.get(Setting.MEMORY) / consumers);
        long capacity = Math.min(wanted, settings.get(Setting.MAX_DIR_SIZE) / 4 / consumers);
        return capacity < SMALLEST_CAPACITY ? 0 : capacity;
    }

    /** The codec of the directory's finished files. */
    public Codec codec() {
        return directory.codec();
    }

    public boolean isOpen() {
        return out.isOpen();
    }

    public long current() {
        return nextNumber - 1;
    }

    public boolean has(long number) {
        return isOpen() && number >= nextNumber - segments.size();
    }

    public boolean isCurrentFull() {
        return isOpen() && last().bytes >= capacity / SEGMENTS_IN_CAPACITY;
    }

    public boolean isNearlyFull() {
        return bytes >= capacity / 4 * 3;
    }

    /**
     * Makes room for a block of records, and says whether there is any. Notes need none: they are few, and they are what
     * frees the room.
     *
     * @param closing whether it may be larger by half, since no more events will come
     */
    public boolean makeRoom(boolean closing) throws IOException {
        try {
            if (bytes >= (closing ? capacity / 2 * 3 : capacity)) {
                return false;
            }
            if (!reserved) {
                directory.reserve(BLOCK_BYTES);
                reserved = true;
            }
            return true;
        } catch (DiskLimitException noRoom) {
            return false;
        }
    }

    public void beginSegment() throws IOException {
        Path path = folder.segment(consumer, nextNumber);
        Segment segment = new Segment(path.toFile());
        segments.ensureCapacity(segments.size() + 1);
        directory.acquire();
        folder.create();
        out.begin(path);
        segments.add(segment);
        nextNumber++;
        deleteUnpinned(1);
    }

    @Override
    public void write(byte[] block, int length) throws IOException {
        reserved = false;
        // First, since a write that fails may still take room.
        last().bytes += length;
        bytes += length;
        directory.journalGrew(length);
        out.write(block, length);
    }

    /** Keeps the current segment until it is unpinned, and returns its number. */
    public long pinCurrent() {
        last().pins++;
        return current();
    }

    public void unpin(long number) {
        if (has(number) && --segments.get((int) (number - nextNumber) + segments.size()).pins == 0) {
            deleteUnpinned(1);
        }
    }

    /** Deletes the current segment too if nothing is pinned, and throws if somebody has removed one that is needed. */
    public void checkAndTrim() throws IOException {
        deleteUnpinned(0);
        for (int i = 0; i < segments.size(); i++) {
            if (!segments.get(i).file.exists()) {
                throw new IOException("a segment was removed");
            }
        }
    }

    public void deleteAll() {
        for (int i = 0; i < segments.size(); i++) {
            segments.get(i).pins = 0;
        }
        deleteUnpinned(0);
        // Its inodes may be the last ones.
        folder.removeIfEmpty();
    }

    /** Gives up the descriptor, and leaves the files. */
    public void close() {
        out.close();
    }

    private void deleteUnpinned(int spared) {
        while (segments.size() > spared && segments.get(0).pins == 0) {
            Segment oldest = segments.get(0);
            if (segments.size() == 1) {
                close();
            }
            if (!oldest.file.delete() && oldest.file.exists()) {
                return;
            }
            segments.remove(0);
            bytes -= oldest.bytes;
            directory.journalGrew(-oldest.bytes);
        }
    }

    private Segment last() {
        return segments.get(segments.size() - 1);
    }
}
