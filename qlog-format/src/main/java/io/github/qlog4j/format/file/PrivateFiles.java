package io.github.qlog4j.format.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Creates files and directories that only the owner and its group can read, where the file system knows of that. */
public final class PrivateFiles {
    private static final Set<OpenOption> CREATE_NEW = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    private static final FileAttribute<?>[] FILE = permissions("rw-r-----");
    private static final FileAttribute<?>[] DIRECTORY = permissions("rwxr-x---");
    private static final FileAttribute<?>[] NONE = {};

    private PrivateFiles() {}

    /** Fails if anything has that name, a link included. */
    public static FileChannel create(Path file) throws IOException {
        return FileChannel.open(file, CREATE_NEW, isPosix(file) ? FILE : NONE);
    }

    public static void createDirectories(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory, isPosix(directory) ? DIRECTORY : NONE);
        }
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private static FileAttribute<?>[] permissions(String text) {
        return new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(text))};
    }
}
