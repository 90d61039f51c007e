package io.github.qlog4j.tools.cli;

import io.github.qlog4j.tools.QlogFormatException;
import io.github.qlog4j.tools.QlogReader;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.QlogWarning;
import io.github.qlog4j.writer.file.FileNames;
import io.github.qlog4j.writer.file.JournalContents;
import io.github.qlog4j.writer.file.JournaledTrace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file that the user named, one that was found in a directory, or standard input.
 *
 * @param journaled if it is an open file, which then need not exist, and a journal has more of its trace
 */
record InputFile(Path path, boolean found, @Nullable JournaledTrace journaled) {
    private static final int WARNINGS_SHOWN = 10;

    static InputFile named(Path path, Journals journals) {
        return new InputFile(path, false, journals.continuing(path));
    }

    /** The paths, each directory replaced by the files below it that are not hidden, and its journals' traces. */
    static List<InputFile> expand(List<Path> paths, Journals journals) throws IOException {
        List<InputFile> files = new ArrayList<>();
        for (Path path : paths) {
            if (!Files.isDirectory(path)) {
                files.add(named(path, journals));
            } else if (collect(path, files, journals) == 0) {
                throw new FileSystemException(path.toString(), null, "the directory holds no files");
            }
        }
        return files;
    }

    private static int collect(Path directory, List<InputFile> files, Journals journals) throws IOException {
        int before = files.size();
        NavigableSet<Path> entries;
        try (Stream<Path> listing =
                JournalContents.isJournal(directory) ? Stream.of(directory) : Files.list(directory)) {
            entries = listing.collect(Collectors.toCollection(TreeSet::new));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        // After the listing, so that a trace which has got its final name is not found twice.
        Map<Path, @Nullable JournaledTrace> journaled = new HashMap<>();
        entries.stream()
                .filter(JournalContents::isJournal)
                .forEach(journal -> journaled.putAll(journals.tracesIn(journal)));
        entries.addAll(journaled.keySet());
        entries.removeIf(entry -> fileName(entry).startsWith(".") || FileNames.isCopy(fileName(entry)));
        for (Path entry : entries) {
            if (Files.isRegularFile(entry) || fileName(entry).endsWith(".part")) {
                files.add(new InputFile(entry, true, journaled.get(entry)));
            } else if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                collect(entry, files, journals);
            }
        }
        return files.size() - before;
    }

    boolean isStandardInput() {
        return path.toString().equals("-");
    }

    String name() {
        return isStandardInput() ? "standard input" : path.toString();
    }

    /** What a connection is called: its group_id, or the file's name if it has none. */
    String idOf(String groupId) {
        return groupId.isEmpty() ? stem() : groupId;
    }

    /** The file name without its extensions. */
    String stem() {
        return isStandardInput() ? "stdin" : fileName(path).replaceFirst("(?s)(?<=.)\\..*", "");
    }

    QlogReader open(Console console) throws IOException {
        return open(console, warnings(console));
    }

    QlogReader open(Console console, Consumer<QlogWarning> warnings) throws IOException {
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
        String name = fileName(path);
        boolean claimsToBeWhole = name.matches("(?is).*\\.s?qlog(\\..*)?") && !name.endsWith(".part");
        return found
                && (failure instanceof NoSuchFileException
                        || (failure instanceof QlogFormatException && !claimsToBeWhole));
    }

    /** The failure in words that name this file. */
    String describe(IOException failure) {
        String text = Console.describe(failure);
        return text.startsWith(name()) || failure instanceof FileSystemException ? text : name() + ": " + text;
    }

    private static String fileName(Path path) {
        return String.valueOf(path.getFileName());
    }
}
