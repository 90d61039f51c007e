package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.file.JournalFolder;
import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.config.Settings;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One agent's use of {@code QLOGDIR}, from taking the lock to releasing it. The consumers share its parts, which are
 * safe for any thread; only the housekeeper tends and closes it.
 */
public final class TraceDirectory {

    private final Path path;
    private final Compression compression;
    private final Counters counters;
    private final Reporter reporter;
    private final OwnerLock lock;
    private final DirectoryNames names;
    private final DirectorySpace space;
    private final Retention retention;
    private final CrashRecovery recovery;
    private final FileFinisher finisher;
    private final FileRewriter rewriter;
    private final JournalFolder journal;
    private final Settings settings;

    /** Touches no file yet. */
    public TraceDirectory(
            Path path, Settings settings, Counters counters, Reporter reporter, Consumer<Path> onFinished) {
        this.path = path;
        this.counters = counters;
        this.reporter = reporter;
        compression = settings.get(Setting.COMPRESSION);
        lock = new OwnerLock(path);
        FreeSpace volume = new FreeSpace(path.toFile());
        retention = new Retention(
                path,
                lock.owner(),
                settings.get(Setting.MAX_DIR_SIZE),
                settings.get(Setting.MAX_AGE),
                counters,
                reporter);
        journal = new JournalFolder(path, lock.owner());
        this.settings = settings;
        names = new DirectoryNames(path, lock, journal);
        space = new DirectorySpace(volume, retention, compression.codec(), counters);
        finisher = new FileFinisher(this, retention, counters, reporter, onFinished);
        rewriter = new FileRewriter(this, compression, volume, retention, counters);
        recovery = new CrashRecovery(this, new OtherOwners(lock, System::nanoTime, reporter));
    }

    /** What a report of a failed write begins with. */
    public String writeFault() {
        return "qlog4j cannot write to QLOGDIR " + path + ", and drops events until it can";
    }

    /** The journal's files for one of so many consumers, or null if the size limit leaves no room for them. */
    public @Nullable JournalFiles journalOf(int consumer, int consumers) {
        long capacity = JournalFiles.capacityFor(settings, consumers);
        return capacity == 0 ? null : new JournalFiles(this, journal, consumer, 1, capacity);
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
        finisher.retryFailed();
    }

    /** Tells other agents, if it is time to, that this one lives. */
    public void showLife() {
        lock.beatIfDue();
    }

    /** Waits, until a value of {@code System.nanoTime()}, for the traces closed so far to get their final files. */
    public boolean flush(long deadline) throws InterruptedException {
        return finisher.await(deadline);
    }

    /** Lets recovery go on only a little longer, so that it does not use up the time for closing. */
    public void beginClosing(long timeoutNanos) {
        recovery.endBy(System.nanoTime() + timeoutNanos / 6);
    }

    public void close(long deadline) throws InterruptedException {
        try {
            finisher.stop(deadline);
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

    DirectoryNames names() {
        return names;
    }

    DirectorySpace space() {
        return space;
    }

    FileFinisher finisher() {
        return finisher;
    }

    FileRewriter rewriter() {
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
}
