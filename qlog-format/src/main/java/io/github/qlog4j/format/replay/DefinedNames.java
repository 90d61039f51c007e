package io.github.qlog4j.format.replay;

import io.github.qlog4j.format.journal.JournalDefinitions;
import io.github.qlog4j.format.json.RegisteredNames;
import java.util.List;

/** The names and schemas that a journal's agent had registered. */
final class DefinedNames implements RegisteredNames {
    private final JournalDefinitions definitions;

    DefinedNames(JournalDefinitions definitions) {
        this.definitions = definitions;
    }

    @Override
    public String name(int index) {
        return definitions.name(index);
    }

    @Override
    public List<String> schemaUris() {
        return definitions.schemaUris();
    }
}
