package io.github.qlog4j.tools.output;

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
    private final Path target;
    private final Path draft;
    private final OutputStream out;

    /** Fails at once if the target cannot be written or is one of the inputs. */
    public WholeFile(Path target, List<Path> inputs) throws IOException {
        this.target = target;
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
        Path directory = Objects.requireNonNull(target.toAbsolutePath().getParent());
        if (!Files.isDirectory(directory)) {
            throw new FileSystemException(target.toString(), null, "its directory does not exist");
        }
        draft = Scratch.track(Files.createTempFile(directory, ".qlog-", ".tmp"));
        out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16);
    }

    public OutputStream stream() {
        return out;
    }

    public void commit() throws IOException {
        out.close();
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        try {
            out.close();
        } finally {
            Scratch.delete(draft);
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
