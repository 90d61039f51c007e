package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.file.JournalFolder;
import io.github.qlog4j.writer.report.Counter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Finishes the journals, open {@code .part} files and open segments that dead agents left in the directory. It runs on
 * the housekeeper's thread.
 *
 * <p>Several agents may share the directory, so it touches only what a dead owner left, and takes that over under its
 * own name before recovering it. An open file waits for its owner's journal, which may have more of the trace.
 */
final class CrashRecovery {
    private static final int OWNER_DIGITS = 16;

    /** Reading a journal again may take a tenth of the time at most. */
    private static final int PAUSE_TO_TRY = 10;

    private final TraceDirectory directory;
    private final FileRewriter rewriter;
    private final OtherOwners owners;
    private boolean done;

    /** When to try again a journal for which there was no room. */
    private OptionalLong retryAt = OptionalLong.empty();

    private volatile OptionalLong deadline = OptionalLong.empty();

    CrashRecovery(TraceDirectory directory, OtherOwners owners) {
        rewriter = directory.rewriter();
        this.directory = directory;
        this.owners = owners;
    }

    /** Runs once, and again whenever an agent that was in doubt turns out to be dead. */
    void runIfDue() throws IOException {
        if (!done || owners.hasAnyDiedSince() || (retryAt.isPresent() && System.nanoTime() - retryAt.getAsLong() > 0)) {
            done = false;
            retryAt = OptionalLong.empty();
            List<JournalFolder> journals = new ArrayList<>();
            visitAll(journals);
            if (!journals.isEmpty()) {
                for (JournalFolder journal : journals) {
                    attempt(() -> recover(journal));
                }
                // For the open files that had to wait for them.
                visitAll(new ArrayList<>());
            }
            done = !Thread.interrupted();
        }
    }

    /** Leaves to the next agent what is not begun by this value of {@code System.nanoTime()}. Safe for any thread. */
    void endBy(long nanoTime) {
        deadline = OptionalLong.of(nanoTime);
    }

    private boolean isOutOfTime() {
        OptionalLong until = deadline;
        return until.isPresent() && System.nanoTime() - until.getAsLong() > 0;
    }

    /** @param journals gets those of other agents */
    private void visitAll(List<JournalFolder> journals) throws IOException {
        Map<String, Boolean> dead = new HashMap<>();
        owners.watched().forEach(owner -> dead.put(owner, owners.isDead(owner)));
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory.path())) {
            for (Path entry : entries) {
                if (isOutOfTime()) {
                    return;
                }
                directory.progress();
                JournalFolder.at(entry)
                        .filter(journal -> !journal.owner().equals(directory.owner()))
                        .ifPresent(journals::add);
                attempt(() -> visit(entry, dead));
            }
            dead.forEach((owner, isDead) -> {
                if (isDead) {
                    owners.forget(owner);
                }
            });
        } catch (NoSuchFileException directoryRemoved) {
            // Nothing is left to recover, and the next write creates it again.
        }
    }

    private void recover(JournalFolder journal) throws IOException {
        long began = System.nanoTime();
        try {
            if (!isOutOfTime() && journal.takeOver(directory.owner(), owners::isDead)) {
                new JournalRecovery(directory, journal).run(this::isOutOfTime);
            }
        } catch (DiskLimitException noRoom) {
            directory.fault("A journal could not be recovered, and stays as it is for now", noRoom);
            retryAt = OptionalLong.of(began + PAUSE_TO_TRY * (System.nanoTime() - began));
        }
    }

    private void attempt(FileRewriter.Step step) {
        try {
            step.run();
        } catch (NoSuchFileException anotherAgentWasFaster) {
            // That agent finishes it.
        } catch (IOException | RuntimeException | LinkageError e) {
            directory.fault("An unfinished qlog file could not be recovered and is left as it is", e);
        }
    }

    private void visit(Path entry, Map<String, Boolean> dead) throws IOException {
        String name = entry.getFileName().toString();
        Optional<FileNames.Part> part = FileNames.parsePart(name);
        Optional<String> segmentHolder = SegmentNames.holderOf(name);
        Optional<String> owner = part.map(FileNames.Part::owner)
                .or(() -> segmentHolder)
                .or(() -> OwnerLock.ownerOf(name))
                .or(() -> ownerOfReservation(entry));
        if (owner.isEmpty()
                || !Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)
                || !dead.computeIfAbsent(owner.get(), owners::isDead)) {
            return;
        }
        if (segmentHolder.isPresent()) {
            Path held = entry.resolveSibling(SegmentNames.heldBy(directory.owner(), name));
            new SegmentCloser(
                            directory, Files.move(entry, held, StandardCopyOption.ATOMIC_MOVE), Counter.FILES_RECOVERED)
                    .recover();
            return;
        }
        if (part.isEmpty() || part.get().copy() || hasFinalNameToo(entry, part.get())) {
            Files.delete(entry);
            return;
        }
        if (new JournalFolder(directory.path(), owner.get()).hasContent()) {
            // The journal may have more of this trace, and finds the file by its name.
            return;
        }
        // Taking the file over first keeps two agents from both recovering it.
        Path ours =
                entry.resolveSibling(directory.names().newPartName(part.get().finalName(), false));
        Files.move(entry, ours, StandardCopyOption.ATOMIC_MOVE);
        finish(ours, part.get().finalName());
    }

    private void finish(Path part, String finalName) throws IOException {
        try {
            if (!isOutOfTime()) {
                rewriter.finish(part, finalName, true);
            }
        } catch (DiskLimitException noRoomForTheCopy) {
            directory.fault(
                    "An unfinished qlog file could not be recovered, and stays in its .part file for now",
                    noRoomForTheCopy);
            directory.finisher().retryLater(() -> attempt(() -> finish(part, finalName)));
        }
    }

    private static Optional<String> ownerOfReservation(Path entry) {
        if (!FileNames.isReservation(entry.getFileName().toString())
                || !Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(entry, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.of(new String(in.readNBytes(OWNER_DIGITS + 1), StandardCharsets.US_ASCII))
                    .filter(owner -> owner.matches("[0-9a-f]{" + OWNER_DIGITS + "}"));
        } catch (IOException goneOrNotOursToRead) {
            return Optional.empty();
        }
    }

    /** The writer died between linking the final name and removing this one. */
    private static boolean hasFinalNameToo(Path entry, FileNames.Part part) throws IOException {
        Path finished = entry.resolveSibling(part.finalName());
        return Files.exists(finished, LinkOption.NOFOLLOW_LINKS) && Files.isSameFile(entry, finished);
    }
}
