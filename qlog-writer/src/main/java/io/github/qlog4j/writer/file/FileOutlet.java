package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.PieceJoiner;
import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.writer.sink.Piece;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;

/** The file that {@code QLOGFILE} names. It has that name from the start, so that it can be followed. */
final class FileOutlet implements Outlet {
    private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

    private static final int HEAD_BYTES = 16;

    private final Path path;
    private final AppendedFile file;
    private final boolean created;
    private final Object identity;
    private final FreeSpace space;
    private final Consumer<Path> onFinished;
    /** A name by which the file was last found. */
    private Path lastSeenAt;

    /** Remembered, since the search costs a look at each of the host's descriptors. */
    private boolean deleted;

    /** @param created whether the file is ours to delete if nothing is ever written to it */
    FileOutlet(Path path, AppendedFile file, boolean created, Consumer<Path> onFinished) throws IOException {
        this.path = path;
        this.file = file;
        this.created = created;
        this.onFinished = onFinished;
        identity = FileNames.identityOf(path);
        space = new FreeSpace(Objects.requireNonNull(path.getParent()).toFile());
        lastSeenAt = path;
    }

    @Override
    public long write(Piece piece, PieceJoiner joiner) throws IOException {
        if (piece.events() > 0 || !piece.isLast()) {
            space.reserve(piece.bytes().remaining());
        }
        return file.append(piece, joiner);
    }

    @Override
    public boolean isIntact() throws IOException {
        deleted = deleted || !(isAt(lastSeenAt) || search(path.resolveSibling(".")) || search(DESCRIPTORS));
        if (deleted) {
            return false;
        }
        // An interrupt from outside would close the descriptor, perhaps the only way left to a moved file.
        var unused = Thread.interrupted();
        if (!file.isOpen()) {
            file.reopen(lastSeenAt);
        }
        return !file.wasCut();
    }

    @Override
    public boolean wasRotated() throws IOException {
        // Two agents that each took the name back from the other would cut both their logs into scraps.
        return !deleted && !isAt(path) && isIntact() && !isAnotherAgents(path);
    }

    @Override
    public void close(boolean whole) throws IOException {
        boolean hasName = isAt(lastSeenAt);
        file.close();
        if (hasName && whole) {
            onFinished.accept(lastSeenAt);
        } else if (hasName && created && Files.size(lastSeenAt) == 0) {
            Files.delete(lastSeenAt);
        }
    }

    /**
     * The lock alone would miss an agent that has finished, or whose locks are another mount's. What rotation leaves is
     * empty, or begins with a line of text.
     */
    private static boolean isAnotherAgents(Path name) {
        if (!Files.isRegularFile(name)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(name)) {
            String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
            return head.startsWith("{") || !head.matches("[\\p{Print}\\s]*") || AppendedFile.isInUse(name);
        } catch (IOException goneOrUnreadable) {
            return false;
        }
    }

    /** Tells a moved file from a deleted one, which Java cannot ask of an open file. */
    private boolean search(Path directory) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
            for (Path entry : entries) {
                if (isAt(entry)) {
                    // The link of a descriptor leads to the file's name, and nowhere if it has none.
                    lastSeenAt = entry.toRealPath();
                    return isAt(lastSeenAt);
                }
            }
            return false;
        } catch (IOException | DirectoryIteratorException deletedOrNotOnThisSystem) {
            return false;
        }
    }

    private boolean isAt(Path name) {
        try {
            return identity.equals(FileNames.identityOf(name));
        } catch (IOException gone) {
            return false;
        }
    }
}
