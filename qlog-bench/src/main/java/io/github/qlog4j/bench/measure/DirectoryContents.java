package io.github.qlog4j.bench.measure;

import io.github.qlog4j.format.codec.CodecStreams;
import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a directory holds, counted from the files themselves. */
public record DirectoryContents(int files, long lines, long plainBytes, long fileBytes) {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LINE_FEEDS = 0x0a0a0a0a0a0a0a0aL;
    private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;

    public static DirectoryContents of(Path directory) throws IOException {
        List<Path> files = filesIn(directory);
        byte[] buffer = new byte[128 << 10];
        long lines = 0;
        long plainBytes = 0;
        long fileBytes = 0;
        for (Path file : files) {
            fileBytes += Files.size(file);
            try (InputStream in = unpack(file)) {
                for (int size; (size = in.read(buffer)) >= 0; ) {
                    plainBytes += size;
                    lines += lineFeeds(buffer, size);
                }
            }
        }
        return new DirectoryContents(files.size(), lines, plainBytes, fileBytes);
    }

    /** The events, if each file is JSON-SEQ with one header. */
    public long qlogEvents() {
        return lines - files;
    }

    /** The files of a directory, without hidden ones such as the agent's lock. */
    public static List<Path> filesIn(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        }
    }

    /** A file's content, unpacked as its suffix says. */
    public static InputStream unpack(Path file) throws IOException {
        Codec codec = Arrays.stream(Codec.values())
                .filter(one -> one != Codec.NONE && file.toString().endsWith(one.suffix()))
                .findFirst()
                .orElse(Codec.NONE);
        return CodecStreams.unpacking(codec, Files.newInputStream(file));
    }

    /** Eight bytes at a time, or counting gigabytes would take longer than writing them. */
    private static int lineFeeds(byte[] bytes, int size) {
        int count = 0;
        int at = 0;
        for (; at + Long.BYTES <= size; at += Long.BYTES) {
            long zeroAtFeeds = (long) LONGS.get(bytes, at) ^ LINE_FEEDS;
            count += Long.bitCount(~(((zeroAtFeeds & LOW_BITS) + LOW_BITS) | zeroAtFeeds | LOW_BITS));
        }
        for (; at < size; at++) {
            count += bytes[at] == '\n' ? 1 : 0;
        }
        return count;
    }
}
