package io.github.qlog4j.kafka.rebuild;

import io.github.qlog4j.kafka.topic.Fragment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Joins the fragments of one trace's pieces, on disk, since any number of traces can be in the middle of one. */
final class Reassembly {
    private final Workspace workspace;
    private @Nullable Path file;
    private long index;
    private int length;

    Reassembly(Workspace workspace) {
        this.workspace = workspace;
    }

    /** The piece's body, if this fragment completes it and none is missing. */
    @Nullable
    ByteBuffer add(Fragment fragment) throws IOException {
        if (fragment.piece().index() != index || fragment.start() != length) {
            discard();
        }
        if (fragment.start() != length) {
            return null;
        }
        if (length == 0 && fragment.endsPiece()) {
            return fragment.bytes();
        }
        Path joined = file == null ? workspace.newFile() : file;
        try (FileChannel out = PartFile.open(joined, file == null)) {
            PartFile.writeAll(out, fragment.bytes().duplicate());
        }
        file = joined;
        index = fragment.piece().index();
        length += fragment.bytes().remaining();
        if (!fragment.endsPiece()) {
            return null;
        }
        ByteBuffer body = ByteBuffer.wrap(Files.readAllBytes(joined));
        discard();
        return body;
    }

    void discard() throws IOException {
        if (file != null) {
            Files.deleteIfExists(file);
        }
        file = null;
        length = 0;
    }
}
