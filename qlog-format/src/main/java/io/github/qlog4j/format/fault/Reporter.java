package io.github.qlog4j.format.fault;

import io.github.qlog4j.api.internal.OperatorLog;
import java.lang.System.Logger.Level;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Tells the operator of each kind of fault once, and of its repeats only as a count. Safe for any thread. */
public final class Reporter {
    private static final long REPEAT_NANOS = TimeUnit.MINUTES.toNanos(10);
    private static final int MAX_KINDS = 32;

    private final FaultCount count;
    private final Map<String, Fault> faults = new ConcurrentHashMap<>();

    private static final class Fault {
        final AtomicLong times = new AtomicLong();
        final AtomicLong reportedAt = new AtomicLong(System.nanoTime());
        volatile boolean unheard;
    }

    /** Hears of every fault, also of those that are not reported again. It must not allocate. */
    public interface FaultCount {
        void addFault();
    }

    public Reporter(FaultCount count) {
        this.count = count;
    }

    /** Counts a fault, and never throws; {@code what} says what failed, in the same words each time. */
    public void fault(String what, Throwable cause) {
        count.addFault();
        try {
            notice(what, describe(cause));
        } catch (RuntimeException | Error noMemoryOrNoMessage) {
            // The caller still has events to account for.
        }
    }

    public void fault(String what, String why) {
        count.addFault();
        try {
            notice(what, why);
        } catch (OutOfMemoryError e) {
            // As above.
        }
    }

    /** Reports what is no fault but needs the operator's eye, as seldom as a fault. */
    public void notice(String what, String why) {
        // Numbers and paths differ between repeats of one fault.
        String kind = what + ": " + why.replaceAll("\\S*[\\d/\\\\]\\S*", "...");
        Fault fresh = new Fault();
        Fault fault = Objects.requireNonNullElse(
                faults.putIfAbsent(faults.size() < MAX_KINDS || faults.containsKey(kind) ? kind : what, fresh), fresh);
        long times = fault.times.incrementAndGet();
        long last = fault.reportedAt.get();
        long now = System.nanoTime();
        if (times == 1 || fault.unheard) {

            fault.unheard = !OperatorLog.log(Level.WARNING, what + ": " + why, null);
        } else if (now - last > REPEAT_NANOS && fault.reportedAt.compareAndSet(last, now)) {
            warn(what + ": " + why + " (" + times + " times so far)");
        }
    }

    /** Gives the totals when the agent closes, if anything went wrong. */
    public void summarize(long offered, long dropped, long errors, long lostBySinks) {
        if (dropped > 0 || lostBySinks > 0 || errors > faults.size()) {
            OperatorLog.log(
                    Level.INFO,
                    "qlog4j closed with " + errors + " faults; " + dropped + " of " + offered + " events were dropped"
                            + (lostBySinks > 0 ? ", and sinks lost " + lostBySinks : ""),
                    null);
        }
    }

    public static void warn(String message) {
        OperatorLog.log(Level.WARNING, message, null);
    }

    private static String describe(Throwable cause) {
        if (cause instanceof FileSystemException failure) {
            return reasonOf(failure) + " (" + failure.getFile() + ")";
        }
        String message = cause.getMessage();
        return cause instanceof java.io.IOException && message != null ? message : cause.toString();
    }

    /** What the system said, without the file's name. */
    public static String reasonOf(FileSystemException failure) {
        if (failure instanceof AccessDeniedException) {
            return "Permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "No such file or directory";
        }
        if (failure instanceof FileAlreadyExistsException || failure instanceof NotDirectoryException) {
            return "A file is in the way";
        }
        return Objects.requireNonNullElse(
                failure.getReason(), failure.getClass().getSimpleName());
    }
}
