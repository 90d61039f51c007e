package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.file.PrivateFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Shows other agents in the directory that this one lives, so that they leave its open files alone. The <em>owner</em>
 * is this agent's id, which is in the names of those files. Safe for any thread.
 *
 * <p>It keeps a hidden file locked, and takes the lock before the file gets its name, or the agent would pass for dead.
 * Since a lock may not reach other hosts, it also keeps changing an {@link OwnerNote} in the file.
 */
final class OwnerLock {
    static final long BEAT_NANOS = TimeUnit.SECONDS.toNanos(10);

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
    private volatile boolean released;
    private @Nullable OwnerNote note;
    private long beats;
    private volatile long beatAt = System.nanoTime();

    OwnerLock(Path directory) {
        this.directory = directory;
    }

    String owner() {
        return owner;
    }

    /** Creates the directory and takes the lock, unless both are in place. */
    synchronized void acquire() throws IOException {
        if (released || (channel != null && channel.isOpen() && Files.exists(fileOf(owner)))) {
            return;
        }
        closeChannel();
        PrivateFiles.createDirectories(directory);
        // Under its real name the file must never be unlocked, or its owner would pass for dead.
        Path draft = directory.resolve(".writer-" + owner + ".new");
        Files.deleteIfExists(draft);
        FileChannel fresh = PrivateFiles.create(draft);
        try {
            note = OwnerNote.ofThisProcess(directory);
            tryLock(fresh);
            writeNote(fresh);
            Files.move(draft, fileOf(owner), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | RuntimeException | Error e) {
            fresh.close();
            throw e;
        }
        channel = fresh;
    }

    void beatIfDue() {
        if (System.nanoTime() - beatAt > BEAT_NANOS) {
            beat();
        }
    }

    synchronized void beat() {
        beatAt = System.nanoTime();
        if (channel != null) {
            writeNote(channel);
        }
    }

    /** What this agent says of itself. */
    synchronized OwnerNote note() {
        return note != null ? note : OwnerNote.ofThisProcess(directory);
    }

    synchronized boolean isHeld() {
        return channel != null;
    }

    boolean isReleased() {
        return released;
    }

    synchronized void release() throws IOException {
        try {
            if (channel != null) {
                Files.deleteIfExists(fileOf(owner));
            }
        } finally {
            released = true;
            closeChannel();
        }
    }

    static Optional<String> ownerOf(String fileName) {
        Matcher name = NAME.matcher(fileName);
        return name.matches() ? Optional.of(name.group(1)) : Optional.empty();
    }

    static boolean isOfThisProcess(String someOwner) {
        return someOwner.startsWith(THIS_PROCESS);
    }

    private static void tryLock(FileChannel file) {
        try {
            var unused = file.tryLock();
        } catch (IOException noLocksHere) {
            // Others then cannot test the lock either, and go by the note.
        }
    }

    private void writeNote(FileChannel file) {
        // An interrupt would close the channel, and so drop the lock.
        boolean interrupted = Thread.interrupted();
        try {
            file.write(ByteBuffer.wrap(note().text(++beats).getBytes(StandardCharsets.US_ASCII)), 0);
        } catch (IOException noRoom) {
            // The next beat tries again, and until then others go by the lock alone.
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void closeChannel() throws IOException {
        FileChannel open = channel;
        channel = null;
        if (open != null) {
            open.close();
        }
    }

    Path fileOf(String someOwner) {
        return directory.resolve(".writer-" + someOwner + ".lock");
    }
}
