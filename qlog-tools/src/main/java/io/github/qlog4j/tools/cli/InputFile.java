package io.github.qlog4j.tools.cli;

import io.github.qlog4j.format.segment.SegmentFiles;
import io.github.qlog4j.tools.QlogFormatException;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.QlogWarning;
import io.github.qlog4j.tools.input.Segments;
import io.github.qlog4j.writer.file.FileNames;
import io.github.qlog4j.writer.file.JournaledTrace;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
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
record InputFile(
        Path path,
        boolean found,
        @Nullable JournaledTrace journaled,
        @Nullable ChosenSegments segments) {
    private static final int WARNINGS_SHOWN = 10;

    /** The segments of an input, and what is wanted of them. */
    record ChosenSegments(
            SegmentSource all,
            List<String> groups,
            @Nullable Schema schema) {}

    /** Those of a packet capture are made when they are first asked for. */
    interface SegmentSource {
        Segments get() throws IOException;
    }

    static InputFile named(Path path, Journals journals) {
        return SegmentFiles.isSegment(path)
                ? ofSegments(path, List.of(path))
                : new InputFile(path, false, journals.continuing(path), null);
    }

    static InputFile ofSegments(Path argument, Collection<Path> files) {
        Segments segments = new Segments(files);
        return new InputFile(argument, false, null, null).standingFor(() -> segments);
    }

    InputFile standingFor(SegmentSource source) {
        return new InputFile(path, false, null, new ChosenSegments(source, List.of(), null));
    }

    /**
     * For segments, lets their index find these groups, unless there is none, and has them decoded into this schema.
     */
    InputFile choosing(List<String> groups, @Nullable Schema schema) {
        return segments == null
                ? this
                : new InputFile(path, false, null, new ChosenSegments(segments.all, groups, schema));
    }

    boolean isStandardInput() {
        return path.toString().equals("-");
    }

    String name() {
        return isStandardInput() ? "standard input" : path.toString();
    }

    /** What a connection is called: its group_id, or the file's name if it has none. */
    String idOf(String groupId) {
        return !groupId.isEmpty() ? groupId : segments == null ? stem() : FileNames.UNNAMED;
    }

    /** The file name without its extensions. */
    String stem() {
        return isStandardInput() ? "stdin" : fileName(path).replaceFirst("(?s)(?<=.)\\..*", "");
    }

    QlogReader open(Console console) throws IOException {
        return open(console, warnings(console));
    }

    QlogReader open(Console console, Consumer<QlogWarning> warnings) throws IOException {
        if (segments != null) {
            return openCopy(path, warnings);
        }
        if (isStandardInput()) {
            return QlogReader.open(console.in, name(), warnings);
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
    QlogReader openCopy(Path copy, Consumer<QlogWarning> warnings) throws IOException {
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

    /** Whether the trace is a TraceError, which is then passed on as a warning. */
    boolean reportsError(QlogTrace trace, Console console) {
        if (trace.isError()) {
            console.warn(name() + ": a trace is missing: " + trace.fields().get("error_description"));
        }
        return trace.isError();
    }

    /** Prints the first warnings; a badly damaged file would bury everything else. */
    Consumer<QlogWarning> warnings(Console console) {
        int[] count = {0};
        return warning -> {
            if (count[0] < WARNINGS_SHOWN) {
                console.warn(warning.toString());
            } else if (count[0] == WARNINGS_SHOWN) {
                console.warn(name() + ": has more such places; 'qlog validate' counts them");
            }
            count[0] = Math.min(count[0], WARNINGS_SHOWN) + 1;
        };
    }

    /**
     * Whether a failure to open this file is to be expected in a directory: it holds other files too, a trace that has
     * just begun is empty, and an old one may be deleted at any time.
     */
    boolean mayBeSkipped(IOException failure) {
        boolean claimsToBeWhole = isNamedAsQlog(path) && !fileName(path).endsWith(".part");
        return found
                && (failure instanceof NoSuchFileException
                        || (failure instanceof QlogFormatException && !claimsToBeWhole));
    }

    /** The failure in words that name this file. */
    String describe(IOException failure) {
        String text = Console.describe(failure);
        return text.startsWith(name()) || failure instanceof FileSystemException ? text : name() + ": " + text;
    }

    static boolean isNamedAsQlog(Path path) {
        return fileName(path).matches("(?is).*\\.s?qlog(\\..*)?");
    }

    static String fileName(Path path) {
        return String.valueOf(path.getFileName());
    }
}
