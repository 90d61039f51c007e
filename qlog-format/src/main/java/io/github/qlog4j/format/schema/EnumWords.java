package io.github.qlog4j.format.schema;

import io.github.qlog4j.writer.option.Schema;
import java.util.List;
import java.util.Set;

/** An enum of the API, by its simple name, with its words in the order of its constants. */
public record EnumWords(String name, List<Word> words) {
    /** Of a value that is no enum. */
    public static final EnumWords NONE = new EnumWords("", List.of());

    /** A word, and the schemas that have it. */
    public record Word(String text, Set<Schema> schemas) {}

    /** The ordinal of a word, or -1. */
    public int indexOf(String text) {
        for (int i = 0; i < words.size(); i++) {
            if (words.get(i).text.equals(text)) {
                return i;
            }
        }
        return -1;
    }

    public boolean has(String text) {
        return indexOf(text) >= 0;
    }

    public boolean has(String text, Schema schema) {
        return has(text) && words.get(indexOf(text)).schemas.contains(schema);
    }
}
