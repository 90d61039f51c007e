package io.github.qlog4j.format.schema;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One place where a member is written in one schema.
 *
 * @param custom whether the schema lacks it
 * @param besideData whether the path starts in the event object and not in its data
 * @param path empty for the item or object itself
 * @param requiredKeys for each key of the path, whether its object must have it
 * @param constant is written in place of the value
 * @param fallback is written for a required number that is unset
 * @param condition terms that must all hold
 */
public record FieldOutput(
        boolean custom,
        boolean besideData,
        List<String> path,
        List<Boolean> requiredKeys,
        ValueForm form,
        @Nullable String constant,
        @Nullable Long fallback,
        List<Term> condition) {
    /** That a member is set and, if there are words, has one of them; or the opposite. */
    public record Term(boolean negated, String member, List<String> words) {}

    public boolean required() {
        return !path.isEmpty() && requiredKeys.get(path.size() - 1);
    }

    /** The last of the path. */
    public String key() {
        return path.get(path.size() - 1);
    }

    public FieldOutput asCustom() {
        return new FieldOutput(true, besideData, path, requiredKeys, form, constant, fallback, condition);
    }

    public FieldOutput asRequired() {
        return new FieldOutput(
                custom, besideData, path, Collections.nCopies(path.size(), true), form, constant, fallback, condition);
    }

    /** The same place of an event's member, with a path that starts in the event object. */
    public FieldOutput fromEventObject() {
        return besideData
                ? this
                : new FieldOutput(
                        custom,
                        true,
                        Stream.concat(Stream.of("data"), path.stream()).toList(),
                        Stream.concat(Stream.of(true), requiredKeys.stream()).toList(),
                        form,
                        constant,
                        fallback,
                        condition);
    }
}
