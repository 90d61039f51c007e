package io.github.qlog4j.writer.file;

import io.github.qlog4j.format.codec.CodecStreams;
import io.github.qlog4j.format.codec.ZstdFrameWalk;
import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a new trace can follow what a file holds, so that both can still be read. A sequence may have any
 * number of headers, and gzip and zstd any number of whole streams; what follows a cut stream would be lost.
 */
final class AppendCheck {
    private static final String GZIP_MAGIC = "1f8b";
    private static final String ZSTD_MAGIC = "28b52ffd";

    /** The end of a flush, and an empty final block: what our own gzip members have before their trailer. */
    private static final String OUR_GZIP_END = "0000ffff0300";

    private static final int GZIP_TRAILER_BYTES = 8;
    private static final int HEAD_BYTES = 16;

    private final Format format;
    private final Codec codec;
    /** The file as it was last checked, since a refused one is asked about for every piece. */
    private List<Object> checked = List.of();

    private Optional<String> verdict = Optional.empty();

    AppendCheck(Format format, Codec codec) {
        this.format = format;
        this.codec = codec;
    }

    /** Why nothing can be appended, in words that follow "since". */
    Optional<String> obstacleIn(Path file) throws IOException {
        List<Object> state = List.of(FileNames.identityOf(file), Files.size(file), Files.getLastModifiedTime(file));
        if (!state.equals(checked)) {
            verdict = Optional.ofNullable(check(file));
            checked = state;
        }
        return verdict;
    }

    private @Nullable String check(Path path) throws IOException {
        if (Files.size(path) == 0) {
            return null;
        }
        if (format == Format.JSON || codec == Codec.BROTLI) {
            return "nothing may follow the end of a " + (format == Format.JSON ? ".qlog" : ".br") + " file";
        }
        if (!Files.isReadable(path)) {
            return codec == Codec.NONE ? null : "it cannot be read to see that it is whole";
        }
        try (FileChannel file = FileChannel.open(path)) {
            String head = hexAt(file, 0, HEAD_BYTES);
            Codec found =
                    head.startsWith(GZIP_MAGIC) ? Codec.GZIP : head.startsWith(ZSTD_MAGIC) ? Codec.ZSTD : Codec.NONE;
            if (found != codec || isContained(path)) {
                return "it holds another format or codec";
            }
            boolean whole = codec == Codec.NONE
                    || (codec == Codec.GZIP ? isWholeGzip(path, file) : ZstdFrameWalk.endsWhole(file));
            return whole ? null : "its compressed stream was cut short, as by a crash";
        }
    }

    private boolean isContained(Path path) {
        try (InputStream file = Files.newInputStream(path);
                InputStream json = CodecStreams.unpacking(codec, file)) {
            String head = new String(json.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
            return head.startsWith("{\"qlog_version\"") || head.startsWith("{\"file_schema\"");
        } catch (IOException cutShort) {
            return false;
        }
    }

    private static boolean isWholeGzip(Path path, FileChannel file) throws IOException {
        int endBytes = OUR_GZIP_END.length() / 2;
        if (hexAt(file, Math.max(0, file.size() - GZIP_TRAILER_BYTES - endBytes), endBytes)
                .equals(OUR_GZIP_END)) {
            return true;
        }
        try (InputStream packed = Files.newInputStream(path);
                InputStream json = CodecStreams.unpacking(Codec.GZIP, packed)) {
            json.transferTo(OutputStream.nullOutputStream());
            return true;
        } catch (EOFException | ZipException cutOrDamaged) {
            return false;
        }
    }

    private static String hexAt(FileChannel file, long position, int length) throws IOException {
        return HexFormat.of()
                .formatHex(Channels.newInputStream(file.position(position)).readNBytes(length));
    }
}
