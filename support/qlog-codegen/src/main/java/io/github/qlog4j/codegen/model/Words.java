package io.github.qlog4j.codegen.model;

import java.util.List;
import java.util.Set;

/** An enum of the API, by its simple name, with its words in the order of its constants. */
public record Words(String name, List<Word> words) {
    /** A word, and the schemas that have it. */
    public record Word(String text, Set<Draft> drafts) {}

    /** The ordinal of a word, or -1. */
    public int indexOf(String text) {
        return words.stream().map(Word::text).toList().indexOf(text);
    }
}
