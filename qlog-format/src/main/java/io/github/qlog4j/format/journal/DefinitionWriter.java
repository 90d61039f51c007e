package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteWriter;
import io.github.qlog4j.format.record.RecordVocabulary;

/** Makes the items that a reader takes into its {@link JournalDefinitions}. For one thread. */
public abstract class DefinitionWriter {
    final ByteWriter item = new ByteWriter(1024);

    public final void setting(String key, String value) {
        note(ItemKind.SETTING, item.clear().text(key).text(value));
    }

    public final void vocabulary(RecordVocabulary vocabulary) {
        note(ItemKind.VOCABULARY, item.clear().text(vocabulary.text()));
    }

    public final void head(int code, long head) {
        note(ItemKind.HEAD, item.clear().varint(code).varint(head));
    }

    /** A registered name, which records refer to by its index. */
    public final void name(int index, String text) {
        note(ItemKind.NAME, item.clear().varint(index).text(text));
    }

    public final void schemaUri(int index, String uri) {
        note(ItemKind.SCHEMA_URI, item.clear().varint(index).text(uri));
    }

    /** Adds an item on which other blocks depend. */
    protected abstract void note(int kind, ByteWriter content);
}
