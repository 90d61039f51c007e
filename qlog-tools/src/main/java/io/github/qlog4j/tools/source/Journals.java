package io.github.qlog4j.tools.source;

import io.github.qlog4j.format.replay.JournalContents;
import io.github.qlog4j.format.replay.JournaledTrace;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The journals beside a command's inputs. Each is read once, and stays open until the command ends. */
public final class Journals implements Closeable {
    private final Consumer<String> onDamage;
    private final Consumer<IOException> onUnreadable;
    private final List<JournalContents> opened = new ArrayList<>();
    private final Map<Path, Map<Path, @Nullable JournaledTrace>> traces = new HashMap<>();

    public Journals(Consumer<String> onDamage, Consumer<IOException> onUnreadable) {
        this.onDamage = onDamage;
        this.onUnreadable = onUnreadable;
    }

    /**
     * The journal's traces, by the open files that they have or would get, and null for an open file of its own that is
     * whole.
     */
    public Map<Path, @Nullable JournaledTrace> tracesIn(Path journal) {
        return traces.computeIfAbsent(journal, this::read);
    }

    /** The trace of this open file, if a journal has more of it. */
    public @Nullable JournaledTrace continuing(Path part) {
        return JournalContents.journalOf(part)
                .map(journal -> tracesIn(journal).get(part))
                .orElse(null);
    }

    @Override
    public void close() throws IOException {
        for (JournalContents journal : opened) {
            journal.close();
        }
    }

    private Map<Path, @Nullable JournaledTrace> read(Path journal) {
        Map<Path, @Nullable JournaledTrace> found = new HashMap<>();
        try {
            JournalContents contents = JournalContents.open(journal, onDamage);
            opened.add(contents);
            contents.partsBeside().forEach(part -> found.put(part, null));
            contents.forEach((consumer, trace) -> found.put(trace.part(), trace));
        } catch (NoSuchFileException closedMeanwhile) {
            // Its traces have their own files.
        } catch (IOException e) {
            onUnreadable.accept(new IOException(journal + ": " + FailureText.describe(e), e));
        }
        return found;
    }
}
