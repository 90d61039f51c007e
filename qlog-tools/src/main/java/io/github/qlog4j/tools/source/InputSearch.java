package io.github.qlog4j.tools.source;

import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.replay.JournalContents;
import io.github.qlog4j.format.replay.JournaledTrace;
import io.github.qlog4j.format.segment.SegmentFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a command's arguments into its inputs. */
public final class InputSearch {
    private final Journals journals;
    private final List<InputFile> files = new ArrayList<>();
    private final Set<Path> segments = new LinkedHashSet<>();

    private InputSearch(Journals journals) {
        this.journals = journals;
    }

    /**
     * The paths, each directory replaced by the files below it that are not hidden, and its journals' traces. All
     * segments come first, as one input, since a connection may go through any number of them.
     */
    public static List<InputFile> expand(List<Path> paths, Journals journals) throws IOException {
        InputSearch search = new InputSearch(journals);
        Path firstWithSegments = null;
        for (Path path : paths) {
            search.add(path);
            firstWithSegments = firstWithSegments == null && !search.segments.isEmpty() ? path : firstWithSegments;
        }
        if (firstWithSegments != null) {
            search.files.add(0, InputFile.ofSegments(firstWithSegments, search.segments));
        }
        return search.files;
    }

    /** The same for a directory that is served, from which no link may lead out, and which may be empty. */
    public static List<InputFile> withoutLinks(Path directory, Journals journals) throws IOException {
        InputSearch search = new InputSearch(journals);
        search.collect(directory);
        search.segments.removeIf(Files::isSymbolicLink);
        search.files.removeIf(file -> Files.isSymbolicLink(file.path()));
        if (!search.segments.isEmpty()) {
            search.files.add(0, InputFile.ofSegments(directory, search.segments));
        }
        return search.files;
    }

    private void add(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            if (!collect(path)) {
                throw new FileSystemException(path.toString(), null, "the directory holds no files");
            }
        } else if (SegmentFiles.isSegment(path)) {
            segments.add(path);
        } else {
            files.add(InputFile.named(path, journals));
        }
    }

    /** Says whether there was anything. */
    private boolean collect(Path directory) throws IOException {
        NavigableSet<Path> entries;
        try (Stream<Path> listing =
                JournalContents.isJournal(directory) ? Stream.of(directory) : Files.list(directory)) {
            entries = listing.collect(Collectors.toCollection(TreeSet::new));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        if (entries.stream().anyMatch(SegmentFiles::isNamedAsOne)) {
            entries.addAll(SegmentFiles.in(directory));
        }
        // After the listing, so that a trace which has got its final name is not found twice.
        Map<Path, @Nullable JournaledTrace> journaled = new HashMap<>();
        entries.stream()
                .filter(JournalContents::isJournal)
                .forEach(journal -> journaled.putAll(journals.tracesIn(journal)));
        entries.addAll(journaled.keySet());
        entries.removeIf(
                entry -> InputFile.fileName(entry).startsWith(".") || FileNames.isCopy(InputFile.fileName(entry)));
        boolean any = false;
        for (Path entry : entries) {
            if (Files.isRegularFile(entry) || InputFile.fileName(entry).endsWith(".part")) {
                any = true;
                addFound(entry, journaled.get(entry));
            } else if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                any |= collect(entry);
            }
        }
        return any;
    }

    private void addFound(Path file, @Nullable JournaledTrace journaled) {
        // The name spares a look into each of many thousand qlog files.
        if (SegmentFiles.isNamedAsOne(file) || (!InputFile.isNamedAsQlog(file) && SegmentFiles.isSegment(file))) {
            segments.add(file);
        } else {
            files.add(new InputFile(file, true, journaled, null));
        }
    }
}
