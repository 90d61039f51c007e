package io.github.qlog4j.tools.source;

import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.replay.JournaledTrace;
import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.tools.QlogFormatException;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogWarning;
import io.github.qlog4j.tools.input.Segments;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file that the user named, one that was found in a directory, standard input, or all of a command's segments.
 *
 * @param journaled if it is an open file, which then need not exist, and a journal has more of its trace
 * @param segments if it stands for those; its path is then a packet capture, or the first argument that has them
 */
public record InputFile(
        Path path,
        boolean found,
        @Nullable JournaledTrace journaled,
        @Nullable ChosenSegments segments) {

    /** The segments of an input, and what is wanted of them. */
    public record ChosenSegments(
            SegmentSource all,
            List<String> groups,
            @Nullable Schema schema) {}

    /** Those of a packet capture are made when they are first asked for. */
    public interface SegmentSource {
        Segments get() throws IOException;
    }

    public static InputFile named(Path path, Journals journals) {
        return SegmentFiles.isSegment(path)
                ? ofSegments(path, List.of(path))
                : new InputFile(path, false, journals.continuing(path), null);
    }

    public static InputFile ofSegments(Path argument, Collection<Path> files) {
        Segments segments = new Segments(files);
        return new InputFile(argument, false, null, null).standingFor(() -> segments);
    }

    public InputFile standingFor(SegmentSource source) {
        return new InputFile(path, false, null, new ChosenSegments(source, List.of(), null));
    }

    /**
     * For segments, lets their index find these groups, unless there is none, and has them decoded into this schema.
     */
    public InputFile choosing(List<String> groups, @Nullable Schema schema) {
        return segments == null
                ? this
                : new InputFile(path, false, null, new ChosenSegments(segments.all, groups, schema));
    }

    public boolean isStandardInput() {
        return path.toString().equals("-");
    }

    public String name() {
        return isStandardInput() ? "standard input" : path.toString();
    }

    /** What a connection is called: its group_id, or the file's name if it has none. */
    public String idOf(String groupId) {
        return !groupId.isEmpty() ? groupId : segments == null ? stem() : FileNames.UNNAMED;
    }

    /** For a page, which may be passed on, and should not tell where the file was. */
    public String shortName() {
        return isStandardInput() ? name() : fileName(path.toAbsolutePath().normalize());
    }

    /** The file name without its extensions. */
    public String stem() {
        return isStandardInput() ? "stdin" : fileName(path).replaceFirst("(?s)(?<=.)\\..*", "");
    }

    public QlogReader open(InputStream standardInput, Consumer<QlogWarning> warnings) throws IOException {
        if (segments != null) {
            return openCopy(path, warnings);
        }
        if (isStandardInput()) {
            return QlogReader.open(standardInput, name(), warnings);
        }
        Path finished =
                path.resolveSibling(journaled == null ? FileNames.finalNameOf(fileName(path)) : journaled.finalName());
        try {
            // Pieces without an open file have got their final name since the journal was read.
            boolean renamed =
                    journaled != null && journaled.hasPieces() && Files.notExists(path) && Files.exists(finished);
            return renamed ? QlogReader.open(finished, warnings) : openCopy(path, warnings);
        } catch (NoSuchFileException e) {
            if (!found || !Files.exists(finished)) {
                throw e;
            }
            return QlogReader.open(finished, warnings);
        }
    }

    /** Reads this input from a file that has its content. */
    public QlogReader openCopy(Path copy, Consumer<QlogWarning> warnings) throws IOException {
        if (segments != null) {
            return QlogReader.open(segments.all.get().open(segments.groups, segments.schema), name(), warnings);
        }
        if (journaled != null) {
            return QlogReader.open(journaled.open(), name(), warnings);
        }
        return copy.equals(path)
                ? QlogReader.open(path, warnings)
                : QlogReader.open(Files.newInputStream(copy), name(), warnings);
    }

    /**
     * Whether a failure to open this file is to be expected in a directory: it holds other files too, a trace that has
     * just begun is empty, and an old one may be deleted at any time.
     */
    public boolean mayBeSkipped(IOException failure) {
        boolean claimsToBeWhole = isNamedAsQlog(path) && !fileName(path).endsWith(".part");
        return found
                && (failure instanceof NoSuchFileException
                        || (failure instanceof QlogFormatException && !claimsToBeWhole));
    }

    /** The failure in words that name this file. */
    public String describe(IOException failure) {
        String text = FailureText.describe(failure);
        return text.startsWith(name()) || failure instanceof FileSystemException ? text : name() + ": " + text;
    }

    public static boolean isNamedAsQlog(Path path) {
        return fileName(path).matches("(?is).*\\.s?qlog(\\..*)?");
    }

    public static String fileName(Path path) {
        return String.valueOf(path.getFileName());
    }
}
