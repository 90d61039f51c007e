package io.github.qlog4j.writer.replay;

import io.github.qlog4j.format.journal.Definitions;
import io.github.qlog4j.writer.json.RegisteredNames;
import java.util.List;

/** The names and schemas that a journal's agent had registered. */
final class DefinedNames implements RegisteredNames {
    private final Definitions definitions;

    DefinedNames(Definitions definitions) {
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
