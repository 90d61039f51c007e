package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.file.JournalFolder;
import io.github.qlog4j.format.setting.Quantities;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a directory within its size and age limits by deleting the oldest of qlog4j's finished files. Open files and
 * journals count towards the size, but it never deletes them: if they fill the limit, the write is refused.
 *
 * <p>The size is an estimate: the last scan's total, and this agent's changes since. Safe for any thread. The
 * housekeeper's regular scan runs outside the lock, so that consumers can write meanwhile.
 */
final class Retention {
    /** So many of the oldest files are remembered, which bounds memory however many the directory has. */
    static final int REMEMBERED = 8192;

    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    private final Path directory;
    private final long maxBytes;
    private final Duration maxAge;
    private final Counters counters;
    private final Reporter reporter;
    private final String owner;
    private final OpenFileShare openFiles;
    private NavigableSet<Finished> oldest = byAge();
    private long used;
    private long everWritten;
    private long trimmedAt;
    private long scannedAt;
    private long scanNanos;
    private boolean scanned;
    private boolean knowsOnlySome;
    private boolean worthScanning;

    private record Finished(Path path, Instant modified, long size) {}

    /** What one scan has found so far. */
    private static final class Findings {
        final NavigableSet<Finished> oldest = byAge();
        long othersOpenFiles;
        long othersOpenBytes;
    }

    /** @param owner whose open files are counted as they are written, and need no scan */
    Retention(Path directory, String owner, long maxBytes, Duration maxAge, Counters counters, Reporter reporter) {
        this.owner = owner;
        openFiles = new OpenFileShare(maxBytes);
        this.reporter = reporter;
        this.directory = directory;
        this.maxBytes = maxBytes;
        this.maxAge = maxAge;
        this.counters = counters;
    }

    OpenFileShare openFiles() {
        return openFiles;
    }

    /** Makes room for a write, or throws if open traces leave none. */
    void reserve(int bytes) throws IOException {
        if (bytes > maxBytes) {
            throw new DiskLimitException("a piece of " + bytes + " bytes is larger than QLOG_MAX_DIR_SIZE");
        }
        if (maxBytes != Setting.UNLIMITED && !makeRoom(bytes)) {
            throw new DiskLimitException("open traces fill QLOG_MAX_DIR_SIZE; writing resumes when some of them close");
        }
    }

    synchronized void add(long bytes) {
        used += bytes;
        everWritten += Math.max(0, bytes);
    }

    /**
     * For writes that must not be refused: deletes what is over the limit each time they add up to a sixteenth of it.
     */
    synchronized void trimNowAndThen() throws IOException {
        if (everWritten - trimmedAt > maxBytes / 16) {
            trimmedAt = everWritten;
            var unused = makeRoom(0);
        }
    }

    synchronized void fileFinished() {
        worthScanning = true;
    }

    /** Applies both limits if a scan is due. The scan also sees what other processes write. */
    void sweep(boolean evenIfNotDue) throws IOException {
        if ((maxBytes != Setting.UNLIMITED || !maxAge.equals(Setting.FOREVER)) && (evenIfNotDue || isDue())) {
            scan();
            var unused = makeRoom(0);
        }
    }

    private synchronized boolean isDue() {
        long period = Math.max(100 * scanNanos, Math.min(10 * SECOND, Quantities.nanosOf(maxAge) / 2));
        // Before the remembered files run out, or a consumer would have to scan.
        boolean runningLow = knowsOnlySome && oldest.size() < REMEMBERED / 2;
        return !scanned || runningLow || System.nanoTime() - scannedAt >= period;
    }

    private synchronized boolean makeRoom(int bytes) throws IOException {
        if (!scanned) {
            scan();
        }
        while (used + bytes > maxBytes) {
            if (oldest.isEmpty()
                    && (worthScanning || System.nanoTime() - scannedAt > Math.max(SECOND, 10 * scanNanos))) {
                scan();
                continue;
            }
            Finished victim = oldest.pollFirst();
            if (victim == null) {
                return false;
            }
            if (delete(victim.path)) {
                used -= victim.size;
                worthScanning = true;
            }
        }
        return true;
    }

    private void scan() throws IOException {
        long started = System.nanoTime();
        long writtenBefore = beginScan();
        Instant expiry = Instant.now().minusNanos(Quantities.nanosOf(maxAge));
        Findings found = new Findings();
        long total = 0;
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
            for (Path entry : entries) {
                total += visit(entry, expiry, found);
                counters.add(Counter.PROGRESS, 1);
            }
        } catch (NoSuchFileException gone) {
            total = 0;
        }
        synchronized (this) {
            oldest = found.oldest;
            knowsOnlySome = oldest.size() == REMEMBERED;
            openFiles.setOthers(found.othersOpenFiles, found.othersOpenBytes);
            // Writes during the scan may count twice until the next one, which errs on the safe side.
            used = total + everWritten - writtenBefore;
            scanned = true;
            scannedAt = System.nanoTime();
            scanNanos = scannedAt - started;
        }
    }

    private synchronized long beginScan() {
        worthScanning = false;
        return everWritten;
    }

    /** Returns the bytes that the entry counts for. */
    private long visit(Path entry, Instant expiry, Findings found) throws IOException {
        String name = entry.getFileName().toString();
        boolean finished = FileNames.isFinished(name) || SegmentNames.isClosed(name);
        Optional<FileNames.Part> part = finished ? Optional.empty() : FileNames.parsePart(name);
        if (!finished && part.isEmpty() && SegmentNames.holderOf(name).isEmpty()) {
            Optional<JournalFolder> journal = JournalFolder.at(entry);
            return journal.isPresent() ? journal.get().bytes() : 0;
        }
        BasicFileAttributes file;
        try {
            file = Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        } catch (NoSuchFileException shippedMeanwhile) {
            return 0;
        }
        if (!file.isRegularFile()) {
            return 0;
        }
        Instant modified = file.lastModifiedTime().toInstant();
        if (finished && modified.isBefore(expiry)) {
            return delete(entry) ? 0 : file.size();
        }
        if (finished
                && found.oldest.add(new Finished(entry, modified, file.size()))
                && found.oldest.size() > REMEMBERED) {
            found.oldest.pollLast();
        }
        if (part.isPresent() && !part.get().owner().equals(owner)) {
            found.othersOpenFiles++;
            found.othersOpenBytes += file.size();
        }
        return file.size();
    }

    /** Says whether the file is gone. One that will not go must not keep the others. */
    private boolean delete(Path file) {
        try {
            counters.add(Counter.FILES_DELETED, Files.deleteIfExists(file) ? 1 : 0);
            return true;
        } catch (IOException e) {
            reporter.fault("qlog4j cannot delete an old file", e);
            return false;
        }
    }

    private static NavigableSet<Finished> byAge() {
        return new TreeSet<>(Comparator.comparing(Finished::modified).thenComparing(Finished::path));
    }
}
