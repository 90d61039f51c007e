package io.github.qlog4j.format.segment;

import io.github.qlog4j.format.journal.BlockFrame;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Tells segments from other files. */
public final class SegmentFiles {
    public static final String CLOSED_EXTENSION = ".qseg";
    public static final String OPEN_EXTENSION = CLOSED_EXTENSION + ".part";
    public static final int MAGIC_BYTES = Integer.BYTES;

    private SegmentFiles() {}

    /** The files directly in a directory that are named as segments, in the order of their names. */
    public static List<Path> in(Path directory) throws IOException {
        Set<Path> found = new TreeSet<>();
        list(directory, found);
        if (!found.isEmpty()) {
            // One listing can miss both names of a file that is renamed meanwhile.
            list(directory, found);
        }
        return List.copyOf(found);
    }

    /**
     * Whether a directory has segments, or nothing yet but hidden files, as that of an agent with no connection so far.
     */
    public static boolean mayComeTo(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.allMatch(SegmentFiles::isHidden) || !in(directory).isEmpty();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** By its name, since its beginning may be damaged or not yet written, or else by its first bytes. */
    public static boolean isSegment(Path file) {
        if (isNamedAsOne(file)) {
            return Files.isRegularFile(file) || Files.isRegularFile(closedNameOf(file));
        }
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return beginsSegment(in.readNBytes(MAGIC_BYTES));
        } catch (IOException whoeverReadsItSaysSo) {
            return false;
        }
    }

    public static boolean beginsSegment(byte[] first) {
        return first.length >= MAGIC_BYTES
                && BlockFrame.versionOf(ByteBuffer.wrap(first).getInt()) > 0;
    }

    public static boolean isNamedAsOne(Path file) {
        return file.toString().endsWith(CLOSED_EXTENSION) || isOpen(file);
    }

    /** Whether its name says that it may still grow. */
    public static boolean isOpen(Path file) {
        return file.toString().endsWith(OPEN_EXTENSION);
    }

    /**
     * What an open segment is called once it is closed. An agent that recovers it has put its own id before the
     * extension.
     */
    public static Path closedNameOf(Path file) {
        return file.resolveSibling(
                String.valueOf(file.getFileName()).replaceFirst("(\\.[0-9a-f]{16})?\\.qseg\\.part$", CLOSED_EXTENSION));
    }

    /** Opens it under either name. */
    static FileChannel open(Path file) throws IOException {
        try {
            return FileChannel.open(file);
        } catch (NoSuchFileException closedMeanwhile) {
            return FileChannel.open(closedNameOf(file));
        }
    }

    private static boolean isHidden(Path file) {
        return String.valueOf(file.getFileName()).startsWith(".");
    }

    private static void list(Path directory, Set<Path> found) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory, SegmentFiles::isNamedAsOne)) {
            for (Path entry : entries) {
                if (!isHidden(entry) && (Files.isRegularFile(entry) || Files.notExists(entry))) {
                    found.add(entry);
                }
            }
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
    }
}
