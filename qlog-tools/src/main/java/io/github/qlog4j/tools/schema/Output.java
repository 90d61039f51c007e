package io.github.qlog4j.tools.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One place where a member stands in one schema.
 *
 * @param custom whether the schema lacks it
 * @param path from the event or the item; empty for an item that is a plain value
 * @param requiredKeys for each key of the path, whether its object must have it
 */
record Output(
        boolean custom,
        List<String> path,
        List<Boolean> requiredKeys,
        Form form,
        @Nullable String constant,
        @Nullable Long fallback,
        List<Term> condition) {
    /** That a member is set and, if there are words, has one of them; or the opposite. */
    record Term(boolean negated, String member, List<String> words) {}

    boolean required() {
        return !path.isEmpty() && requiredKeys.get(path.size() - 1);
    }

    String key() {
        return path.get(path.size() - 1);
    }
}
