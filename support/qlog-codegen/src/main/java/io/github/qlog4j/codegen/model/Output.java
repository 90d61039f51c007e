package io.github.qlog4j.codegen.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One place where a member is written in one schema.
 *
 * @param custom whether the schema lacks it
 * @param besideData whether the path starts in the event object and not in its data
 * @param path empty for the item or object itself
 * @param condition terms that must all hold
 */
public record Output(
        boolean custom,
        boolean besideData,
        List<Key> path,
        Form form,
        @Nullable String constant,
        @Nullable String fallback,
        List<Term> condition) {

    /** A step of a path, and whether its object must have it. */
    public record Key(String name, boolean required) {}

    /** That a field is set and, if there are words, has one of them; or the opposite. */
    public record Term(boolean negated, String field, List<String> words) {}

    public boolean required() {
        return !path.isEmpty() && path.get(path.size() - 1).required();
    }

    public Output asCustom() {
        return new Output(true, besideData, path, form, constant, fallback, condition);
    }

    public Output asRequired() {
        List<Key> keys = path.stream().map(key -> new Key(key.name(), true)).toList();
        return new Output(custom, besideData, keys, form, constant, fallback, condition);
    }
}
