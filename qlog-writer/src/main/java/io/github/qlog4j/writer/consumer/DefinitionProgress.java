package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.api.internal.Registry;
import io.github.qlog4j.format.journal.DefinitionWriter;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.record.HeadCodes;
import java.util.Map;

/** How far a journal has got with each kind of definition. They only grow, so it adds just the new ones. */
final class DefinitionProgress {
    private final HeadCodes heads;
    private int headsEnd = HeadCodes.FIRST;
    private int names;
    private int schemaUris;

    DefinitionProgress(HeadCodes heads) {
        this.heads = heads;
    }

    /** Adds what never changes, and starts over with the rest. */
    void begin(Map<String, String> settings, DefinitionWriter to) {
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            to.setting(setting.getKey(), setting.getValue());
        }
        to.vocabulary(EventTable.VOCABULARY);
        headsEnd = HeadCodes.FIRST;
        names = 0;
        schemaUris = 0;
    }

    void addNew(DefinitionWriter to) {
        for (; headsEnd < heads.end(); headsEnd++) {
            to.head(headsEnd, heads.headOf(headsEnd));
        }
        for (; names < Registry.nameCount(); names++) {
            to.name(names, Registry.name(names));
        }
        for (; schemaUris < Registry.schemaCount(); schemaUris++) {
            to.schemaUri(schemaUris, Registry.schemaUris().get(schemaUris));
        }
    }
}
