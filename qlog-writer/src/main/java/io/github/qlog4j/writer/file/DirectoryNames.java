package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.file.FreeNames;
import io.github.qlog4j.format.file.JournalFolder;
import io.github.qlog4j.format.file.PrivateFiles;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** Makes the open files of one agent in a directory, and keeps final names for them. Safe for any thread. */
final class DirectoryNames {
    private final Path path;
    private final OwnerLock lock;
    private final JournalFolder journal;
    private final AtomicLong serial = new AtomicLong();

    DirectoryNames(Path path, OwnerLock lock, JournalFolder journal) {
        this.path = path;
        this.lock = lock;
        this.journal = journal;
    }

    /**
     * @param besideJournal for a file that gets its final name at once: in the journal's small directory, making and
     *     removing its first name takes a sixth less of the file's whole cost
     */
    GrowingFile create(String finalName, long traceId, boolean besideJournal) throws IOException {
        if (!lock.isHeld()) {
            lock.acquire();
        }
        Path name = path.getFileSystem()
                .getPath(FileNames.partName(finalName, lock.owner() + "-" + FileNames.serialOf(traceId)));
        Path parent = besideJournal ? journal.path() : path;
        Path file = parent.resolve(name);
        try {
            return new GrowingFile(parent, name);
        } catch (NoSuchFileException directoryRemoved) {
            lock.acquire();
            return new GrowingFile(path, name);
        } catch (FileAlreadyExistsException leftByAFailedWrite) {
            Files.delete(file);
            return new GrowingFile(path, name);
        } catch (OutOfMemoryError e) {
            // The JDK makes the file first and its channel afterwards.
            FreeNames.deleteOldName(file);
            throw e;
        }
    }

    Path newPartName(String finalName, boolean copy) {
        String token = lock.owner() + "-" + Long.toString(serial.incrementAndGet(), Character.MAX_RADIX);
        return path.getFileSystem().getPath(FileNames.partName(finalName, copy ? token + "-copy" : token));
    }

    /** Keeps a name for the file that follows another of the same trace, until that file gets it. */
    String reserveName(String usualName, String previous) throws IOException {
        PrivateFiles.createDirectories(path);
        return FreeNames.reserve(path, usualName, previous, lock.owner());
    }

    boolean isFree(String name) {
        return !name.startsWith(FileNames.UNNAMED) && Files.notExists(path.resolve(name), LinkOption.NOFOLLOW_LINKS);
    }

    /** Never throws, since the file is finished or given up whatever happens here. */
    void releaseName(String name) {
        try {
            Files.deleteIfExists(FileNames.reservationOf(path.resolve(name)));
        } catch (IOException | OutOfMemoryError e) {
            // The next agent clears it away.
        }
    }
}
