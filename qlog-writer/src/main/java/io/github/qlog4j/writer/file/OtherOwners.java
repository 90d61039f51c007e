package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.fault.Reporter;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Decides whether the agent behind another lock file is dead. A free lock proves that only where locks are shared: on
 * NFS with {@code nolock} and on many FUSE mounts, each host or mount has its own. For one thread.
 */
final class OtherOwners {
    /** Thirty missed beats: far more than a collection or a busy disk holds up an agent. */
    static final long SILENCE_NANOS = 30 * OwnerLock.BEAT_NANOS;

    private static final int MAX_NOTE_BYTES = 4096;

    private final OwnerLock ours;
    private final LongSupplier nanoTime;
    private final Reporter reporter;
    /** The owners of whom only time can tell. */
    private final Map<String, Sighting> watched = new HashMap<>();

    private long lookedAt;

    /** A note's text, and when it was first seen by our own clock, which spares comparing two hosts' clocks. */
    private record Sighting(String text, long since) {}

    private enum Lock {
        HELD,
        FREE,
        UNTESTABLE
    }

    OtherOwners(OwnerLock ours, LongSupplier nanoTime, Reporter reporter) {
        this.ours = ours;
        this.nanoTime = nanoTime;
        this.reporter = reporter;
        lookedAt = nanoTime.getAsLong();
    }

    /** Whether the owner has surely ended. */
    boolean isDead(String owner) {
        Path file = ours.fileOf(owner);
        if (OwnerLock.isOfThisProcess(owner)) {
            // Closing any descriptor of a file drops this process's lock on it, so it must not be opened.
            return !owner.equals(ours.owner()) && Files.notExists(file);
        }
        try (FileChannel probe = FileChannel.open(file, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)) {
            Lock lock = test(probe);
            return lock != Lock.HELD && isDead(owner, lock, read(probe));
        } catch (NoSuchFileException e) {
            return true;
        } catch (IOException unknown) {
            return false;
        }
    }

    /** Looks again, if it is time to, at the owners that were in doubt. */
    boolean hasAnyDiedSince() {
        long now = nanoTime.getAsLong();
        if (watched.isEmpty() || now - lookedAt < OwnerLock.BEAT_NANOS) {
            return false;
        }
        lookedAt = now;
        return watched().stream().anyMatch(this::isDead);
    }

    List<String> watched() {
        return List.copyOf(watched.keySet());
    }

    /** Stops watching an owner whose files have been dealt with. */
    void forget(String owner) {
        watched.remove(owner);
    }

    private boolean isDead(String owner, Lock lock, String text) {
        OwnerNote here = ours.note();
        Optional<OwnerNote> note = OwnerNote.parse(text);
        if (note.isEmpty()) {
            boolean dead = lock == Lock.FREE && here.local();
            if (!dead) {
                reporter.notice(
                        "qlog4j leaves the open files of another agent alone",
                        "this file system's locks cannot show whether it lives; if it has ended, delete "
                                + ours.fileOf(owner) + " and the next agent finishes them");
            }
            return dead;
        }
        Optional<Boolean> running = here.seesRunning(note.get());
        if (running.isPresent()) {
            return !running.get();
        }
        return (lock == Lock.FREE && here.sharesLocksWith(note.get())) || isSilent(owner, text);
    }

    private boolean isSilent(String owner, String text) {
        long now = nanoTime.getAsLong();
        Sighting last = watched.get(owner);
        if (last == null || !last.text.equals(text)) {
            watched.put(owner, new Sighting(text, now));
            return false;
        }
        return now - last.since >= SILENCE_NANOS;
    }

    private static Lock test(FileChannel probe) {
        try {
            return probe.tryLock(0, Long.MAX_VALUE, true) == null ? Lock.HELD : Lock.FREE;
        } catch (OverlappingFileLockException anotherAgentOfThisProcessIsLooking) {
            return Lock.HELD;
        } catch (IOException noLocksHere) {
            return Lock.UNTESTABLE;
        }
    }

    private static String read(FileChannel probe) throws IOException {
        return new String(Channels.newInputStream(probe).readNBytes(MAX_NOTE_BYTES), StandardCharsets.ISO_8859_1);
    }
}
