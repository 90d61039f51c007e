package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.file.FreeNames;
import io.github.qlog4j.format.file.PrivateFiles;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Opens what {@code QLOGFILE} names, whatever it is and whoever else uses it, and overwrites nothing. */
final class OutletOpener {
    private static final int MAX_LINKS = 40;
    private static final Pattern STANDARD_OUTPUT = Pattern.compile("/dev/stdout|/(dev|proc/self)/fd/1");
    private static final Pattern STANDARD_ERROR = Pattern.compile("/dev/stderr|/(dev|proc/self)/fd/2");

    private final Path named;
    private final Codec codec;
    private final Consumer<Path> onFinished;
    private final AppendCheck appendCheck;

    OutletOpener(Path named, Format format, Codec codec, Consumer<Path> onFinished) {
        this.named = named;
        this.codec = codec;
        this.onFinished = onFinished;
        appendCheck = new AppendCheck(format, codec);
    }

    /** Opening a pipe waits for its reader. */
    Outlet open() throws IOException {
        Path path = named;
        // Container images link their log files to /dev/stdout, which may lead on to a file of the host's.
        for (int hops = 0; hops < MAX_LINKS && !isDescriptor(path) && Files.isSymbolicLink(path); hops++) {
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        String name = path.normalize().toString();
        boolean output = STANDARD_OUTPUT.matcher(name).matches();
        if (output || STANDARD_ERROR.matcher(name).matches()) {
            // Opened by name, a redirected stream would have a position of its own and overwrite the host's output.
            return new StreamOutlet(
                    new FileOutputStream(output ? FileDescriptor.out : FileDescriptor.err), false, codec);
        }
        if (Files.isDirectory(path)) {
            throw new FileSystemException(named.toString(), null, "It is a directory, which QLOGDIR is for");
        }
        if (isDescriptor(path) || (Files.exists(path) && !Files.isRegularFile(path))) {
            return new StreamOutlet(new FileOutputStream(path.toFile(), true), true, codec);
        }
        return openRegular(path);
    }

    private Outlet openRegular(Path path) throws IOException {
        PrivateFiles.createDirectories(Objects.requireNonNull(path.getParent()));
        // An empty file was put there for us, as by logrotate, with the owner and mode that its readers need.
        if (Files.exists(path) && Files.size(path) == 0 && Files.isWritable(path) && !AppendedFile.isInUse(path)) {
            return append(path, false);
        }
        if (Files.exists(path)) {
            try {
                moveAside(path);
            } catch (FileSystemException cannotMove) {
                requireAppendable(path, cannotMove);
                return append(path, false);
            }
        }
        PrivateFiles.create(path).close();
        return append(path, true);
    }

    private void requireAppendable(Path path, FileSystemException cannotMove) throws IOException {
        Optional<String> obstacle =
                Files.isWritable(path) ? appendCheck.obstacleIn(path) : Optional.of("it is not writable");
        if (obstacle.isPresent()) {
            throw new IOException("the file that is there cannot be moved aside (" + Reporter.reasonOf(cannotMove)
                    + "), nor appended to, since " + obstacle.get()
                    + ". Empty it, or choose a directory that this user may write");
        }
    }

    private Outlet append(Path path, boolean created) throws IOException {
        AppendedFile file = AppendedFile.open(path)
                .orElseThrow(() -> new IOException("another agent is writing it. Give each process its own"));
        try {
            return new FileOutlet(path, file, created, onFinished);
        } catch (IOException | RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    private static boolean isDescriptor(Path link) {
        Path path = link.normalize();
        return path.startsWith("/dev/fd")
                || path.startsWith("/proc")
                || path.equals(Path.of("/dev/stdout"))
                || path.equals(Path.of("/dev/stderr"));
    }

    /**
     * Numbers the name before its extension, which tools go by: {@code all.sqlog.gz} becomes {@code all.1.sqlog.gz}.
     */
    private static void moveAside(Path path) throws IOException {
        String name = path.getFileName().toString();
        String stem = name.replaceFirst("(?i)(\\.s?qlog)?(\\.gz|\\.br|\\.zst)?$", "");
        FreeNames.moveAside(path, number -> path.resolveSibling(stem + "." + number + name.substring(stem.length())));
    }
}
