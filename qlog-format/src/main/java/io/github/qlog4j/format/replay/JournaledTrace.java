package io.github.qlog4j.format.replay;

import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.file.JournalFolder;
import io.github.qlog4j.format.journal.UnwrittenTrace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;

/** A trace with events in a journal that its own file, if it has one, may lack. Safe for any thread. */
public final class JournaledTrace {
    private final JournalReplay replay;
    private final UnwrittenTrace trace;
    private final NotedTrace note;
    private final String finalName;
    private final Path part;

    /** @param parts the open files that have the trace's serial */
    JournaledTrace(JournalFolder folder, JournalReplay replay, UnwrittenTrace trace, List<Path> parts)
            throws IOException {
        this.replay = replay;
        this.trace = trace;
        note = replay.noteOf(trace);
        String announced = note.announcedName();
        String extension = replay.settings().extension();
        String wanted = announced != null
                ? announced
                : FileNames.usualName(
                        note.heading().description(), note.heading().odcid(), extension);
        // A name from a file must not lead out of the directory.
        finalName = FileNames.isFinished(wanted)
                ? wanted
                : FileNames.usualName(note.heading().description(), null, extension);
        // The trace may have been named after its file was begun, and an earlier file of it may still wait to be
        // recoded.
        part = parts.stream()
                .filter(file -> announced == null
                        || FileNames.finalNameOf(file.getFileName().toString()).equals(announced))
                .findFirst()
                .orElse(folder.path()
                        .resolveSibling(
                                FileNames.partName(finalName, folder.owner() + "-" + FileNames.serialOf(trace.id()))));
    }

    public String finalName() {
        return finalName;
    }

    /** Its open file, which need not exist. */
    public Path part() {
        return part;
    }

    /** Whether pieces of it were written, so that it should have an open file. */
    public boolean hasPieces() {
        return trace.written() > note.earlierEvents();
    }

    /** Its qlog as far as it was logged, uncompressed. */
    public InputStream open() throws IOException {
        return new WholeQlogStream(lines());
    }

    public long id() {
        return trace.id();
    }

    public JsonLines lines() throws IOException {
        return replay.linesOf(
                trace,
                note,
                Files.isRegularFile(part, LinkOption.NOFOLLOW_LINKS)
                        ? new PartLines(part, replay.settings().codec(), true)
                        : null);
    }
}
