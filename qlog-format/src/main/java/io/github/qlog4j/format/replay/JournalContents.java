package io.github.qlog4j.format.replay;

import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.file.JournalFolder;
import io.github.qlog4j.format.journal.JournalReader;
import io.github.qlog4j.format.journal.UnwrittenTrace;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The unfinished traces in one agent's journal, as they were when it was opened. It changes no file. */
public final class JournalContents implements Closeable {
    private final JournalFolder folder;
    private final Map<Integer, JournalReader> readers = new TreeMap<>();

    /** The agent's open files, by their serials. */
    private final Map<String, List<Path>> parts = new HashMap<>();

    private final List<Path> partsBeside;

    /** Takes one trace of the consumer with this number. */
    public interface Visitor {
        void visit(int consumer, JournaledTrace trace) throws IOException;
    }

    public JournalContents(JournalFolder folder, Consumer<String> onDamage) throws IOException {
        this.folder = folder;
        // The files first: the journal hears of a trace's end before its file is renamed, so none is missed for that.
        try (DirectoryStream<Path> entries =
                Files.newDirectoryStream(folder.path().resolveSibling(""), "*." + folder.owner() + "-*.part")) {
            entries.forEach(this::notePart);
            partsBeside = folder.parts();
            partsBeside.forEach(this::notePart);
            for (Map.Entry<Integer, NavigableMap<Long, Path>> consumer :
                    folder.files().entrySet()) {
                readers.put(
                        consumer.getKey(),
                        new JournalReader(List.copyOf(consumer.getValue().values()), onDamage));
            }
        } catch (IOException | RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    public static boolean isJournal(Path entry) {
        return JournalFolder.at(entry).isPresent();
    }

    /** The journal that may have more of this open file's trace. */
    public static Optional<Path> journalOf(Path part) {
        return FileNames.parsePart(String.valueOf(part.getFileName()))
                .map(name -> new JournalFolder(part.resolveSibling(""), name.owner()))
                .filter(JournalFolder::exists)
                .map(JournalFolder::path);
    }

    /** Reads a journal, and tells the listener of each place where something is missing. */
    public static JournalContents open(Path journal, Consumer<String> onDamage) throws IOException {
        return new JournalContents(
                JournalFolder.at(journal).orElseThrow(() -> new NoSuchFileException(journal.toString())), onDamage);
    }

    /** Whether this release knows every event and field that the journal can hold. */
    public boolean isFullyReadable() throws IOException {
        for (JournalReader reader : readers.values()) {
            if (!reader.traces().isEmpty() && !new JournalReplay(reader).knowsVocabulary()) {
                return false;
            }
        }
        return true;
    }

    /** The open files in the journal's own directory. */
    public List<Path> partsBeside() {
        return partsBeside;
    }

    public void forEach(Visitor visitor) throws IOException {
        for (Map.Entry<Integer, JournalReader> reader : readers.entrySet()) {
            List<UnwrittenTrace> traces = reader.getValue().traces();
            if (!traces.isEmpty()) {
                JournalReplay replay = new JournalReplay(reader.getValue());
                for (UnwrittenTrace trace : traces) {
                    visitor.visit(
                            reader.getKey(),
                            new JournaledTrace(
                                    folder,
                                    replay,
                                    trace,
                                    parts.getOrDefault(FileNames.serialOf(trace.id()), List.of())));
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (JournalReader reader : readers.values()) {
            reader.close();
        }
    }

    private void notePart(Path file) {
        FileNames.parsePart(file.getFileName().toString())
                .filter(part -> !part.copy())
                .ifPresent(part -> parts.computeIfAbsent(part.serial(), serial -> new ArrayList<>(1))
                        .add(file));
    }
}
