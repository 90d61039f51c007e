package io.github.qlog4j.tools.output;

import io.github.qlog4j.format.file.FreeNames;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;

/** An output file that appears whole or not at all, and only its owner can read. */
public final class WholeFile implements Closeable {
    private final Path draft;
    private final OutputStream out;
    private final boolean replaces;
    private Path target;

    /** Fails at once if the target cannot be written or is one of the inputs. */
    public WholeFile(Path target, List<Path> inputs) throws IOException {
        this(replaceable(target, inputs), true);
    }

    private WholeFile(Path target, boolean replaces) throws IOException {
        this.target = target;
        this.replaces = replaces;
        Path directory = Objects.requireNonNull(target.toAbsolutePath().getParent());
        if (!Files.isDirectory(directory)) {
            throw new FileSystemException(target.toString(), null, "its directory does not exist");
        }
        draft = TemporaryFiles.track(Files.createTempFile(directory, ".qlog-", ".tmp"));
        out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16);
    }

    /** A file that replaces none: a name that is taken gets a number, as in a {@code QLOGDIR}. */
    static WholeFile numbered(Path target) throws IOException {
        return new WholeFile(target, false);
    }

    private static Path replaceable(Path target, List<Path> inputs) throws IOException {
        if (Files.exists(target)) {
            if (!Files.isRegularFile(target)) {
                throw new FileSystemException(target.toString(), null, "is not a regular file");
            }
            for (Path input : inputs) {
                if (Files.exists(input) && Files.isSameFile(input, target)) {
                    throw new ReplacesInput(target);
                }
            }
        }
        return target;
    }

    /** Where the file is once it is committed. */
    Path path() {
        return target;
    }

    public OutputStream stream() {
        return out;
    }

    public void commit() throws IOException {
        out.close();
        if (replaces) {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } else {
            target = target.resolveSibling(FreeNames.finish(draft, String.valueOf(target.getFileName()))
                    .getFileName());
        }
    }

    @Override
    public void close() throws IOException {
        try {
            out.close();
        } finally {
            TemporaryFiles.delete(draft);
        }
    }

    /** The output is one of the inputs. */
    public static final class ReplacesInput extends IOException {
        private static final long serialVersionUID = 1;

        ReplacesInput(Path target) {
            super(target + ": the output would replace its input; give it another name");
        }
    }
}
