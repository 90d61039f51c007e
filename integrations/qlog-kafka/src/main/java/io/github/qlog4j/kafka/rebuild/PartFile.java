package io.github.qlog4j.kafka.rebuild;

import io.github.qlog4j.format.codec.CodecStreams;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.format.codec.PieceJoiner;
import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.file.PrivateFiles;
import io.github.qlog4j.writer.option.Codec;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** An unfinished file in one codec. It holds no descriptor between pieces. */
final class PartFile {
    /** Recoding more would keep the collector from its group for too long. */
    private static final long MAX_RECODED_BYTES = 4L << 30;

    private final Workspace workspace;
    private final Path path;
    private final Codec codec;
    private final PieceJoiner joiner;
    private long pieces;
    private long unpackedBytes;

    PartFile(Workspace workspace, Codec codec) {
        this.workspace = workspace;
        this.codec = codec;
        path = workspace.newFile();
        joiner = PieceJoiner.of(codec);
    }

    static FileChannel open(Path file, boolean create) throws IOException {
        return create ? PrivateFiles.create(file) : FileChannel.open(file, StandardOpenOption.APPEND);
    }

    static void writeAll(FileChannel file, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
    }

    Codec codec() {
        return codec;
    }

    void append(ByteBuffer packed, int unpackedSize, boolean last) throws IOException {
        try (FileChannel file = open(path, pieces == 0)) {
            joiner.write(packed, pieces++ == 0, last, bytes -> writeAll(file, bytes));
        }
        unpackedBytes += unpackedSize;
    }

    /** Hands the whole file to the workspace, in the codec that the name says or with the suffix of its own. */
    void finish(String name) throws IOException {
        Codec named = FileNames.codecOf(name);
        if (named == codec || unpackedBytes > MAX_RECODED_BYTES) {
            workspace.ready(
                    path, name.substring(0, name.length() - named.suffix().length()) + codec.suffix());
            return;
        }
        Path copy = workspace.newFile();
        try (InputStream packed = new BufferedInputStream(Files.newInputStream(path));
                InputStream in = CodecStreams.unpacking(codec, packed);
                OutputStream file = Channels.newOutputStream(PrivateFiles.create(copy));
                OutputStream out = CodecStreams.packing(Compression.of(named), file)) {
            byte[] chunk = new byte[(int) Math.min(unpackedBytes, 256 << 10)];
            // Brotli's fast levels find matches only within what they are given at once.
            for (int size; (size = in.readNBytes(chunk, 0, chunk.length)) > 0; ) {
                out.write(chunk, 0, size);
            }
        }
        workspace.ready(copy, name);
        delete();
    }

    void delete() throws IOException {
        Files.deleteIfExists(path);
    }
}
