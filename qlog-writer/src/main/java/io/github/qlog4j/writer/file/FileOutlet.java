package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.codec.Joiner;
import io.github.qlog4j.writer.sink.Piece;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;

/** The file that {@code QLOGFILE} names. It has that name from the start, so that it can be followed. */
final class FileOutlet implements Outlet {
    private final GrowingFile file;
    private final Object identity;
    private final FreeSpace space;
    private final Consumer<Path> onFinished;

    private FileOutlet(Path path, Consumer<Path> onFinished) throws IOException {
        this.onFinished = onFinished;
        Path parent = Objects.requireNonNull(path.getParent());
        PrivateFiles.createDirectories(parent);
        if (Files.exists(path)) {
            moveAside(path);
        }
        space = new FreeSpace(parent.toFile());
        file = new GrowingFile(parent, path.getFileName());
        identity = FileNames.identityOf(path);
    }

    /** Opens a regular file afresh, and a pipe or device as it is. Opening a pipe waits for its reader. */
    static Outlet open(Path path, Consumer<Path> onFinished) throws IOException {
        if (path.equals(Path.of("/dev/stdout")) || path.equals(Path.of("/dev/stderr"))) {
            // Opened by name, a redirected stream would have a position of its own and overwrite the host's output.
            return new StreamOutlet(
                    new FileOutputStream(path.endsWith("stdout") ? FileDescriptor.out : FileDescriptor.err), false);
        }
        if (Files.isDirectory(path)) {
            throw new FileSystemException(path.toString(), null, "It is a directory, which QLOGDIR is for");
        }
        boolean descriptor = path.startsWith("/dev/fd") || path.startsWith("/proc");
        if (descriptor || (Files.exists(path) && !Files.isRegularFile(path))) {
            return new StreamOutlet(new FileOutputStream(path.toFile(), true), true);
        }
        Path target = path;
        for (int hops = 0; hops < 40 && Files.isSymbolicLink(target); hops++) {
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return new FileOutlet(target, onFinished);
    }

    @Override
    public long write(Piece piece, Joiner joiner) throws IOException {
        if (piece.events() > 0 || !piece.isLast()) {
            space.reserve(piece.bytes().remaining());
        }
        long before = file.length();
        file.append(piece, joiner);
        return file.length() - before;
    }

    @Override
    public boolean isIntact() throws IOException {
        return isOurs() && !file.wasCut();
    }

    @Override
    public void close(boolean whole) throws IOException {
        boolean ours = isOurs();
        file.close();
        if (ours && whole) {
            onFinished.accept(file.path());
        } else if (file.path().toFile().length() == 0) {
            Files.deleteIfExists(file.path());
        }
    }

    /** Log rotation, or another process, may have put a new file under the name. */
    private boolean isOurs() {
        try {
            return identity.equals(FileNames.identityOf(file.path()));
        } catch (IOException gone) {
            return false;
        }
    }

    /** Numbers the name before its extension, which tools go by: {@code all.sqlog.gz} becomes {@code all.1.sqlog.gz}. */
    private static void moveAside(Path path) throws IOException {
        String name = path.getFileName().toString();
        String stem = name.replaceFirst("(?i)(\\.s?qlog)?(\\.gz|\\.br|\\.zst)?$", "");
        FileNames.moveToFree(path, number -> path.resolveSibling(stem + "." + number + name.substring(stem.length())));
    }
}
