package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.file.PrivateFiles;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The journal file or on-demand segment that a consumer appends to. For one thread. */
final class SegmentOutput {
    /** Not a channel, which an interrupt from outside would close. */
    private @Nullable OutputStream out;

    boolean isOpen() {
        return out != null;
    }

    /** Goes on in a new, empty file. If it throws, it stays with the last. */
    void begin(Path path) throws IOException {
        // A full heap may have cut off an earlier try.
        Files.deleteIfExists(path);
        PrivateFiles.create(path).close();
        OutputStream opened;
        try {
            opened = new FileOutputStream(path.toFile(), true);
        } catch (IOException e) {
            Files.delete(path);
            throw e;
        }
        close();
        out = opened;
    }

    void write(byte[] block, int length) throws IOException {
        Objects.requireNonNull(out).write(block, 0, length);
    }

    void close() {
        OutputStream open = out;
        out = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            // Each block was with the system before, and the descriptor is gone either way.
        }
    }
}
