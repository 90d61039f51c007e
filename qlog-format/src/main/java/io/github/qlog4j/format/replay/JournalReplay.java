package io.github.qlog4j.format.replay;

import io.github.qlog4j.format.journal.JournalDefinitions;
import io.github.qlog4j.format.journal.JournalReader;
import io.github.qlog4j.format.journal.TraceNote;
import io.github.qlog4j.format.journal.UnwrittenTrace;
import io.github.qlog4j.format.json.RegisteredNames;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.record.RecordVocabulary;
import io.github.qlog4j.format.record.VocabularyTranslation;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One consumer's journal, with what it takes to turn its records into JSON. Safe for any thread. */
public final class JournalReplay {
    final JournalReader journal;
    final JournalSettings settings;
    final RecordVocabulary vocabulary;
    final RegisteredNames names;

    /** @throws IOException if the journal has lost both copies of its definitions, or has some that are unknown */
    public JournalReplay(JournalReader journal) throws IOException {
        this.journal = journal;
        JournalDefinitions definitions = journal.definitions();
        try {
            settings = JournalSettings.in(definitions);
        } catch (IllegalArgumentException e) {
            throw new IOException("the journal cannot be read: " + e.getMessage(), e);
        }
        vocabulary = definitions
                .vocabulary()
                .orElseThrow(() -> new IOException("the journal cannot be read: it lacks its vocabulary"));
        names = new DefinedNames(definitions);
    }

    public JournalSettings settings() {
        return settings;
    }

    /** Whether this release knows all that the journal's records can hold. If not, some may be counted as dropped. */
    public boolean knowsVocabulary() {
        return new VocabularyTranslation(vocabulary, EventTable.VOCABULARY).isComplete();
    }

    public NotedTrace noteOf(UnwrittenTrace trace) throws IOException {
        return NotedTrace.of(journal.noteOf(trace).map(TraceNote::properties).orElse(Map.of()));
    }

    /** The lines of the trace's open file, if it has one, and after them the events that only the journal has. */
    public JsonLines linesOf(UnwrittenTrace trace, NotedTrace note, @Nullable JsonLines part) {
        return new ReplayedLines(this, trace, note, part);
    }
}
