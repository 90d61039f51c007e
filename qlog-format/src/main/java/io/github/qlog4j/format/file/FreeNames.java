package io.github.qlog4j.format.file;

import io.github.qlog4j.format.fault.FullHeap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.function.LongFunction;

/** Finds, reserves and takes names that no file has, also while other processes do the same. */
public final class FreeNames {
    private FreeNames() {}

    /** Renames a whole file to this name in its directory, or to a numbered one if that is taken. */
    public static Path finish(Path part, String name) throws IOException {
        return finish(part, Objects.requireNonNull(part.getParent()), name);
    }

    /** As {@link #finish(Path, String)}, into another directory of the same volume. */
    public static Path finish(Path part, Path directory, String name) throws IOException {
        Path wanted = directory.resolve(name);
        boolean unnamed = name.substring(0, name.lastIndexOf('_')).equals(FileNames.UNNAMED);
        if (!unnamed && tryMove(part, wanted)) {
            return wanted;
        }
        LongFunction<Path> names = number -> directory.resolve(FileNames.numbered(name, number));
        // The plain name stands for number 1, unless there is none.
        long number = unnamed ? 1 : freeAfter(1, names);
        while (Files.exists(FileNames.reservationOf(names.apply(number))) || !tryMove(part, names.apply(number))) {
            number = freeAfter(number, names);
        }
        return names.apply(number);
    }

    /** As {@link #finish(Path, String)} for one of the agent's own names, which may have an announced number. */
    public static Path finishOwn(Path part, Path directory, String name) throws IOException {
        String usual = FileNames.unnumbered(name);
        Path announced = directory.resolve(name);
        return !usual.equals(name) && tryMove(part, announced) ? announced : finish(part, directory, usual);
    }

    public static Path finishOwn(Path part, String name) throws IOException {
        return finishOwn(part, Objects.requireNonNull(part.getParent()), name);
    }

    /**
     * Keeps a numbered name from all agents until {@link FileNames#reservationOf its reservation} is deleted.
     *
     * @param previous the name of the file before it, whose number it is to exceed
     */
    public static String reserve(Path directory, String usualName, String previous, String owner) throws IOException {
        LongFunction<Path> names = number -> directory.resolve(FileNames.numbered(usualName, number));
        long number = FileNames.numberOf(previous);
        while (true) {
            number = freeAfter(number, names);
            Path reservation = FileNames.reservationOf(names.apply(number));
            try (FileChannel file = PrivateFiles.create(reservation)) {
                if (!Files.exists(names.apply(number), LinkOption.NOFOLLOW_LINKS)) {
                    writeOwner(file, owner);
                    return FileNames.numbered(usualName, number);
                }
            } catch (FileAlreadyExistsException anotherWasFaster) {
                continue;
            }
            Files.delete(reservation);
        }
    }

    /** Moves a file that may be another user's to one of the names numbered from 1, and never replaces a file. */
    public static void moveAside(Path file, LongFunction<Path> names) throws IOException {
        // Not by a link: in a sticky directory one to another user's file can be made, but not removed again.
        for (long number = 1; ; number = freeAfter(number, names)) {
            Path place = names.apply(number);
            try {
                PrivateFiles.create(place).close();
            } catch (FileAlreadyExistsException taken) {
                continue;
            }
            try {
                Files.move(file, place, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (IOException e) {
                Files.deleteIfExists(place);
                throw e;
            }
        }
    }

    private static void writeOwner(FileChannel file, String owner) {
        try {
            file.write(ByteBuffer.wrap(owner.getBytes(StandardCharsets.US_ASCII)));
        } catch (IOException noRoom) {
            // The name is reserved all the same; only after a crash would it stay so.
        }
    }

    private static boolean isTaken(Path name) {
        return Files.exists(name, LinkOption.NOFOLLOW_LINKS)
                || Files.exists(FileNames.reservationOf(name), LinkOption.NOFOLLOW_LINKS);
    }

    /** A peer can repeat one ODCID without end, so the search doubles and halves instead of counting. */
    private static long freeAfter(long number, LongFunction<Path> names) {
        long taken = number;
        long free = number + 1;
        while (isTaken(names.apply(free))) {
            taken = free;
            free *= 2;
        }
        while (free - taken > 1) {
            long middle = (taken + free) / 2;
            if (isTaken(names.apply(middle))) {
                taken = middle;
            } else {
                free = middle;
            }
        }
        return free;
    }

    /** A link cannot replace a file, whereas a rename can if another process takes the name at the same moment. */
    private static boolean tryMove(Path from, Path to) throws IOException {
        try {
            try {
                Files.createLink(to, from);
            } catch (FileAlreadyExistsException | NoSuchFileException e) {
                throw e;
            } catch (FileSystemException | UnsupportedOperationException noLinksHere) {
                Files.move(from, to);
                return true;
            }
        } catch (FileAlreadyExistsException taken) {
            return false;
        }
        deleteOldName(from);
        return true;
    }

    /** Waits out a full heap: giving up would leave a trace under two names, and a second try under three. */
    public static void deleteOldName(Path name) throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                // The first spares the look at the file that the second takes, which can say what is wrong.
                if (!name.toFile().delete()) {
                    Files.deleteIfExists(name);
                }
                return;
            } catch (OutOfMemoryError e) {
                if (!FullHeap.allowsRetry(e, tries)) {
                    throw e;
                }
            }
        }
    }
}
