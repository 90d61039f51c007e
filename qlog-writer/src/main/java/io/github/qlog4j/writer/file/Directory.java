package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.config.Compression;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.report.Reporter;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the consumers that write into one directory share: its lock, its limits and the work after a trace closes. */
public final class Directory {
    private static final int MAX_WAITING_RECODES = 16_384;

    private final Path path;
    private final Compression compression;
    private final Counters counters;
    private final Reporter reporter;
    private final Consumer<Path> onFinished;
    private final OwnerLock lock;
    private final FreeSpace space;
    private final Retention retention;
    private final Recovery recovery;
    private final Worker recoder;
    private final Rewriter rewriter;
    private final JournalFolder journal;
    private final Settings settings;
    private final Queue<Runnable> failedRewrites = new LinkedBlockingQueue<>(MAX_WAITING_RECODES);
    private final AtomicLong serial = new AtomicLong();

    /** Touches no file yet. */
    public Directory(Path path, Settings settings, Counters counters, Reporter reporter, Consumer<Path> onFinished) {
        this.path = path;
        this.counters = counters;
        this.reporter = reporter;
        this.onFinished = onFinished;
        compression = settings.get(Setting.COMPRESSION);
        lock = new OwnerLock(path);
        space = new FreeSpace(path.toFile());
        retention = new Retention(
                path,
                lock.owner(),
                settings.get(Setting.MAX_DIR_SIZE),
                settings.get(Setting.MAX_AGE),
                counters,
                reporter);
        journal = new JournalFolder(path, lock.owner());
        this.settings = settings;
        rewriter = new Rewriter(this, compression, space, retention, counters);
        recovery = new Recovery(this, new OtherOwners(lock, System::nanoTime, reporter));
        recoder = new Worker("brotli", MAX_WAITING_RECODES, reporter);
    }

    /** What a report of a failed write begins with. */
    public String writeFault() {
        return "qlog4j cannot write to QLOGDIR " + path + ", and drops events until it can";
    }

    /** The journal's files for one of so many consumers, or null if the size limit leaves no room for them. */
    public @Nullable JournalSegments journalOf(int consumer, int consumers) {
        long capacity = JournalSegments.capacityFor(settings, consumers);
        return capacity == 0 ? null : new JournalSegments(this, journal, consumer, 1, capacity);
    }

    /** Creates the directory, so that a bad one is reported at once. */
    public void start() {
        try {
            lock.acquire();
        } catch (IOException | RuntimeException e) {
            fault(writeFault(), e);
        }
    }

    /** The work that is due about once a second, such as recovering what dead agents left. */
    public void tend(boolean closing) {
        showLife();
        if (Files.isDirectory(path)) {
            // First, since it may free the bytes or inodes that the rest needs.
            keepLimits(closing);
            keepLock();
        }
        for (int waiting = failedRewrites.size(); waiting > 0; waiting--) {
            failedRewrites.remove().run();
        }
    }

    /** Tells other agents, if it is time to, that this one lives. */
    public void showLife() {
        lock.beatIfDue();
    }

    /** Waits, until a value of {@code System.nanoTime()}, for the traces closed so far to get their final files. */
    public boolean flush(long deadline) throws InterruptedException {
        return recoder.await(deadline);
    }

    /** Lets recovery go on only a little longer, so that it does not use up the time for closing. */
    public void beginClosing(long timeoutNanos) {
        recovery.endBy(System.nanoTime() + timeoutNanos / 6);
    }

    public void close(long deadline) throws InterruptedException {
        try {
            long undone = recoder.stop(deadline);
            if (undone > 0) {
                reporter.fault(
                        "qlog4j ran out of time for recoding to brotli",
                        undone + " traces stay in their .part files for the next agent");
            }
            tend(true);
        } finally {
            try {
                journal.removeIfEmpty();
                lock.release();
            } catch (IOException e) {
                fault("qlog4j cannot remove its lock file", e);
            }
        }
    }

    /** Whether it has closed, so that another agent can finish what is left. */
    public boolean isReleased() {
        return lock.isReleased();
    }

    String owner() {
        return lock.owner();
    }

    Settings settings() {
        return settings;
    }

    Rewriter rewriter() {
        return rewriter;
    }

    Codec codec() {
        return compression.codec();
    }

    /** Creates the directory and takes the lock, unless both are in place. */
    void acquire() throws IOException {
        lock.acquire();
    }

    Path path() {
        return path;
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
                .getPath(FileNames.partName(finalName, owner() + "-" + FileNames.serialOf(traceId)));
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

    OpenFileShare openFiles() {
        return retention.openFiles();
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

    void reserve(int bytes) throws IOException {
        retention.reserve(bytes);
        space.reserve(bytes);
    }

    /** Counts bytes that are in no trace's file, or with a negative number their removal. */
    void journalGrew(long bytes) {
        retention.add(bytes);
    }

    void segmentGrew(long bytes) {
        retention.add(bytes);
        counters.add(Counter.BYTES_AFTER_COMPRESSION, bytes);
    }

    /** A spool takes room, but is counted as output only once it is recoded. */
    void wrote(long bytes, Codec codec) {
        retention.openFiles().grew(bytes);
        retention.add(bytes);
        counters.add(Counter.BYTES_AFTER_COMPRESSION, codec == compression.codec() ? bytes : 0);
    }

    /** Gives a whole file its final name. One in the spool codec is first recoded, if possible on another thread. */
    void finish(Path part, String finalName, Codec codec) throws IOException {
        if (codec == compression.codec()) {
            finished(FreeNames.finishOwn(part, path, finalName), finalName, Counter.FILES_FINISHED);
            return;
        }
        Runnable recoding = persistently(
                () -> rewriter.finish(part, finalName, false),
                "A trace could not be recoded to brotli, and stays in its .part file for now");
        if (!recoder.offer(recoding)) {
            recoding.run();
        }
    }

    /** As {@link #finish}, to be run later for a file whose last piece can then no longer be refused. */
    Runnable finishing(Path part, String finalName, Codec codec) {
        return persistently(
                () -> finish(part, finalName, codec),
                "A trace could not be given its name, and stays in its .part file for now");
    }

    /** A task that does not throw, and is run again when the directory is next tended if it fails. */
    Runnable persistently(Rewriter.Step step, String fault) {
        return new PersistentStep(step, fault, reporter, failedRewrites);
    }

    /** Runs a rewrite that failed again when the directory is next tended, unless too many wait already. */
    void retryLater(Runnable rewrite) {
        var unused = failedRewrites.offer(rewrite);
    }

    void progress() {
        showLife();
        counters.add(Counter.PROGRESS, 1);
    }

    void fault(String what, Throwable cause) {
        reporter.fault(what, cause);
    }

    private void keepLimits(boolean closing) {
        try {
            retention.sweep(closing);
        } catch (IOException | RuntimeException e) {
            fault("qlog4j cannot keep its limits in " + path, e);
        }
    }

    private void keepLock() {
        try {
            if (lock.isHeld()) {
                lock.acquire();
                recovery.runIfDue();
            }
        } catch (IOException | RuntimeException e) {
            fault("qlog4j cannot keep its lock in " + path, e);
        }
    }

    void finished(Path file, String wantedName, Counter counter) {
        if (wantedName.indexOf('-') >= 0) {
            releaseName(wantedName);
        }
        finished(file, counter);
    }

    void finished(Path file, Counter counter) {
        retention.fileFinished();
        counters.add(counter, 1);
        onFinished.accept(file);
    }
}
