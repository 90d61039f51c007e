package io.github.qlog4j.writer.file;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Finishes the open files of agents that have ended without doing so. */
final class Recovery {
    static final String FAULT = "An unfinished qlog file could not be recovered and is left as it is";

    private final Directory directory;
    private final OwnerLock lock;
    private final Map<String, Boolean> dead = new HashMap<>();

    Recovery(Directory directory, OwnerLock lock) {
        this.directory = directory;
        this.lock = lock;
    }

    void run() throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory.path())) {
            for (Path entry : entries) {
                if (directory.mustEndRecovery()) {
                    return;
                }
                directory.progress();
                try {
                    visit(entry);
                } catch (NoSuchFileException anotherAgentWasFaster) {
                    // That agent finishes it.
                } catch (IOException | RuntimeException | LinkageError e) {
                    directory.fault(FAULT, e);
                }
            }
        } catch (NoSuchFileException directoryRemoved) {
            // Nothing is left to recover, and the next write creates it again.
        }
    }

    private void visit(Path entry) throws IOException {
        String name = entry.getFileName().toString();
        Optional<FileNames.Part> part = FileNames.parsePart(name);
        Optional<String> owner = part.map(FileNames.Part::owner).or(() -> OwnerLock.ownerOf(name));
        if (owner.isEmpty()
                || !Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)
                || !dead.computeIfAbsent(owner.get(), lock::isDead)) {
            return;
        }
        if (part.isEmpty() || part.get().copy() || hasFinalNameToo(entry, part.get())) {
            Files.delete(entry);
            return;
        }
        // Taking the file over first keeps two agents from both recovering it.
        Path ours = directory.newPart(part.get().finalName(), false);
        Files.move(entry, ours, StandardCopyOption.ATOMIC_MOVE);
        directory.recover(ours, part.get().finalName());
    }

    /** The writer died between linking the final name and removing this one. */
    private static boolean hasFinalNameToo(Path entry, FileNames.Part part) throws IOException {
        Path finished = entry.resolveSibling(part.finalName());
        return Files.exists(finished, LinkOption.NOFOLLOW_LINKS) && Files.isSameFile(entry, finished);
    }
}
