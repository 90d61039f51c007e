package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.file.JournalFolder;
import io.github.qlog4j.format.journal.BlockBuilder;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.option.Codec;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;

/**
 * The numbered files of one consumer's crash journal, kept within the directory's limits. For one thread.
 *
 * <p>A trace <em>pins</em> a file while it needs records in it. Files are deleted only from the oldest on, as far as
 * none is pinned: a later one may hold the note that ends a trace whose records are in an earlier one.
 */
public final class JournalFiles implements BlockBuilder.Target {
    /** Enough for what the pages hold, and for what has left them since the oldest record came. */
    private static final int CAPACITY_TO_MEMORY = 4;

    private static final long LEAST_WANTED_CAPACITY = 8 << 20;

    /** A smaller journal would be little but definitions. */
    private static final long SMALLEST_CAPACITY = 1 << 20;

    private static final int FILES_IN_CAPACITY = 8;
    private static final int BLOCK_BYTES = 64 << 10;

    private final TraceDirectory directory;
    private final JournalFolder folder;
    private final int consumer;
    private final long capacity;

    /** Oldest first, without a gap in their numbers. The last is the current one. */
    private final ArrayList<JournalFile> files = new ArrayList<>();

    private final SegmentOutput out = new SegmentOutput();

    private long nextNumber;
    private long bytes;
    private boolean reserved;

    private static final class JournalFile {
        final File file;
        long bytes;
        int pins;

        JournalFile(File file) {
            this.file = file;
        }
    }

    JournalFiles(TraceDirectory directory, JournalFolder folder, int consumer, long firstNumber, long capacity) {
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
        return isOpen() && number >= nextNumber - files.size();
    }

    public boolean isCurrentFull() {
        return isOpen() && last().bytes >= capacity / FILES_IN_CAPACITY;
    }

    public boolean isNearlyFull() {
        return bytes >= capacity / 4 * 3;
    }

    /**
     * Makes room for a block of records, and says whether there is any. Notes need none: they are few, and they are
     * what frees the room.
     *
     * @param closing whether it may be larger by half, since no more events will come
     */
    public boolean makeRoom(boolean closing) throws IOException {
        try {
            if (bytes >= (closing ? capacity / 2 * 3 : capacity)) {
                return false;
            }
            if (!reserved) {
                directory.space().reserve(BLOCK_BYTES);
                reserved = true;
            }
            return true;
        } catch (DiskLimitException noRoom) {
            return false;
        }
    }

    public void beginFile() throws IOException {
        Path path = folder.file(consumer, nextNumber);
        JournalFile file = new JournalFile(path.toFile());
        files.ensureCapacity(files.size() + 1);
        directory.acquire();
        folder.create();
        out.begin(path);
        files.add(file);
        nextNumber++;
        deleteUnpinned(1);
    }

    @Override
    public void write(byte[] block, int length) throws IOException {
        reserved = false;
        // First, since a write that fails may still take room.
        last().bytes += length;
        bytes += length;
        directory.space().journalGrew(length);
        out.write(block, length);
    }

    /** Keeps the current file until it is unpinned, and returns its number. */
    public long pinCurrent() {
        last().pins++;
        return current();
    }

    public void unpin(long number) {
        if (has(number) && --files.get((int) (number - nextNumber) + files.size()).pins == 0) {
            deleteUnpinned(1);
        }
    }

    /** Deletes the current file too if nothing is pinned, and throws if somebody has removed one that is needed. */
    public void checkAndTrim() throws IOException {
        deleteUnpinned(0);
        for (int i = 0; i < files.size(); i++) {
            if (!files.get(i).file.exists()) {
                throw new IOException("one of its files was removed");
            }
        }
    }

    public void deleteAll() {
        for (int i = 0; i < files.size(); i++) {
            files.get(i).pins = 0;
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
        while (files.size() > spared && files.get(0).pins == 0) {
            JournalFile oldest = files.get(0);
            if (files.size() == 1) {
                close();
            }
            if (!oldest.file.delete() && oldest.file.exists()) {
                return;
            }
            files.remove(0);
            bytes -= oldest.bytes;
            directory.space().journalGrew(-oldest.bytes);
        }
    }

    private JournalFile last() {
        return files.get(files.size() - 1);
    }
}
