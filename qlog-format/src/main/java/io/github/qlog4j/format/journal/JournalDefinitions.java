package io.github.qlog4j.format.journal;

import io.github.qlog4j.format.record.ByteReader;
import io.github.qlog4j.format.record.HeadCodes;
import io.github.qlog4j.format.record.RecordVocabulary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What one consumer's journal files or segments say about their records and the agent that wrote them. */
public final class JournalDefinitions {
    /** As the API allows them, and as JSON takes them without escaping. */
    private static final String NAME = "[A-Za-z0-9_.:~-]{1,64}";

    private final Map<String, String> settings = new HashMap<>();
    private final Map<Integer, String> names = new HashMap<>();
    private final Map<Integer, String> schemaUris = new TreeMap<>();
    private final HeadCodes heads = new HeadCodes();
    private @Nullable RecordVocabulary vocabulary;

    public Optional<String> setting(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    public Optional<RecordVocabulary> vocabulary() {
        return Optional.ofNullable(vocabulary);
    }

    public HeadCodes heads() {
        return heads;
    }

    public String name(int index) {
        return Objects.requireNonNull(names.get(index), "the journal lacks a registered name");
    }

    public List<String> schemaUris() {
        return List.copyOf(schemaUris.values());
    }

    /** Takes an item, if it is a definition. */
    public void read(long kind, ByteReader item) {
        if (kind == ItemKind.SETTING) {
            settings.put(item.text(), item.text());
        } else if (kind == ItemKind.VOCABULARY && vocabulary == null) {
            vocabulary = new RecordVocabulary(item.text());
        } else if (kind == ItemKind.HEAD) {
            heads.define(item.index(HeadCodes.LIMIT), item.varint());
        } else if (kind == ItemKind.SCHEMA_URI) {
            schemaUris.put(item.index(Integer.MAX_VALUE), item.text());
        } else if (kind == ItemKind.NAME) {
            int index = item.index(Integer.MAX_VALUE);
            String text = item.text();
            if (text.matches(NAME)) {
                names.put(index, text);
            }
        }
    }
}
