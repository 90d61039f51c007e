package io.github.qlog4j.writer.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A hidden file that an agent keeps locked while it lives, so that others can tell whose open files are orphans. */
final class OwnerLock {
    private static final Pattern NAME = Pattern.compile("\\.writer-([0-9a-f]{16})\\.lock");

    /** The first half of every owner in this JVM, whichever class loader it has. */
    private static final String THIS_PROCESS = HexFormat.of()
            .toHexDigits(Objects.hash(
                    ProcessHandle.current().pid(),
                    ProcessHandle.current().info().startInstant().orElse(Instant.EPOCH)));

    private final String owner = THIS_PROCESS
            + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
    private final Path directory;
    private @Nullable FileChannel channel;
    private boolean released;

    OwnerLock(Path directory) {
        this.directory = directory;
    }

    String owner() {
        return owner;
    }

    /** Creates the directory and takes the lock, unless both are in place. */
    synchronized void acquire() throws IOException {
        if (released || (channel != null && Files.exists(fileOf(owner)))) {
            return;
        }
        closeChannel();
        PrivateFiles.createDirectories(directory);
        // Under its real name the file must never be unlocked, or its owner would pass for dead.
        Path draft = directory.resolve(".writer-" + owner + ".new");
        Files.deleteIfExists(draft);
        channel = PrivateFiles.create(draft);
        try {
            var unused = channel.tryLock();
        } catch (IOException noLocksHere) {
            // Others then cannot test the lock either, and leave our files alone.
        }
        Files.move(draft, fileOf(owner), StandardCopyOption.ATOMIC_MOVE);
    }

    synchronized boolean isHeld() {
        return channel != null;
    }

    synchronized void release() throws IOException {
        released = true;
        if (channel != null) {
            try {
                Files.deleteIfExists(fileOf(owner));
            } finally {
                closeChannel();
            }
        }
    }

    static Optional<String> ownerOf(String fileName) {
        Matcher name = NAME.matcher(fileName);
        return name.matches() ? Optional.of(name.group(1)) : Optional.empty();
    }

    /** Whether another owner has surely ended. */
    boolean isDead(String other) {
        if (other.startsWith(THIS_PROCESS)) {
            // Closing any descriptor of a file drops this process's lock on it, so it must not be opened.
            return !other.equals(owner) && Files.notExists(fileOf(other));
        }
        try (FileChannel probe = FileChannel.open(fileOf(other), StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)) {
            return probe.tryLock(0, Long.MAX_VALUE, true) != null;
        } catch (NoSuchFileException e) {
            return true;
        } catch (IOException | OverlappingFileLockException unknown) {
            return false;
        }
    }

    private void closeChannel() throws IOException {
        FileChannel open = channel;
        channel = null;
        if (open != null) {
            open.close();
        }
    }

    private Path fileOf(String someOwner) {
        return directory.resolve(".writer-" + someOwner + ".lock");
    }
}
