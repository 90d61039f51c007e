package io.github.qlog4j.kafka.rebuild;

import io.github.qlog4j.format.file.FreeNames;
import io.github.qlog4j.format.file.PrivateFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The directory in which one owner of a partition builds its files. A whole file waits there until Kafka has taken
 * the commit of its round, and so no other owner can make it too.
 *
 * <pre>
 * open   SERIAL.part
 * whole  ready/ROUND-SERIAL-8a1f_server.sqlog.zst.part
 * </pre>
 */
public final class Workspace {
    private static final Pattern READY = Pattern.compile("(\\p{XDigit}{12})-\\p{XDigit}{12}-(.+)\\.part");

    private final Path root;
    private final Path ready;
    private final List<Path> unsynced = new ArrayList<>();
    private long serial;
    private long round = 1;

    public Workspace(Path root) {
        this.root = root;
        ready = root.resolve("ready");
    }

    public void create() throws IOException {
        PrivateFiles.createDirectories(ready);
    }

    public Path root() {
        return root;
    }

    /** Ends the round and returns its number, after adding what must be on the device before its commit. */
    public long endRound(List<Path> toSync) {
        if (!unsynced.isEmpty()) {
            toSync.addAll(unsynced);
            toSync.addAll(List.of(ready, root, root.resolve("..")));
            unsynced.clear();
        }
        return round++;
    }

    /** Gives the files of the rounds up to a committed one their final names, and returns how many there were. */
    public int publish(long committedRound, Path directory) throws IOException {
        int published = 0;
        for (Path file : list(ready)) {
            Matcher name = READY.matcher(file.getFileName().toString());
            if (!name.matches() || Long.parseLong(name.group(1), 16) > committedRound) {
                continue;
            }
            if (hasTwin(file, directory.resolve(name.group(2)))) {
                Files.delete(file);
            } else {
                FreeNames.finish(file, directory, name.group(2));
                published++;
            }
        }
        return published;
    }

    /** Drops each file whose collector died between linking its final name and removing the one here. */
    public void dropPublished() throws IOException {
        if (ready.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            for (Path file : list(ready)) {
                if ((int) Files.getAttribute(file, "unix:nlink") > 1) {
                    Files.delete(file);
                }
            }
        }
    }

    public void delete() throws IOException {
        for (Path directory : List.of(ready, root)) {
            for (Path file : list(directory)) {
                Files.deleteIfExists(file);
            }
            Files.deleteIfExists(directory);
        }
    }

    /** The entries by name; a directory that is not there has none. */
    public static List<Path> list(Path directory) throws IOException {
        if (Files.notExists(directory)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.sorted().toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    Path newFile() {
        return root.resolve(++serial + ".part");
    }

    void ready(Path file, String finalName) throws IOException {
        unsynced.add(Files.move(file, ready.resolve(String.format("%012x-%012x-%s.part", round, ++serial, finalName))));
    }

    /** The very same file is there when the topic is read again. */
    private static boolean hasTwin(Path file, Path namesake) {
        try {
            return Files.isRegularFile(namesake, LinkOption.NOFOLLOW_LINKS) && Files.mismatch(file, namesake) < 0;
        } catch (IOException shippedMeanwhile) {
            return false;
        }
    }
}
