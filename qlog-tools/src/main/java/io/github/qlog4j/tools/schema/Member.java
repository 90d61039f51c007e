package io.github.qlog4j.tools.schema;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** A declared part of an event or item: a value, a list, or the tag of an item. Compared by identity. */
final class Member {
    /** How a value is redacted; the constants are those of the API's annotation. */
    enum Privacy {
        PUBLIC,
        SECRET,
        CONNECTION_ID,
        IDENTIFIER,
        HEADER_VALUE
    }

    final String name;
    final Kind kind;
    final Privacy privacy;
    /** An enum's words, each with the schemas that have it. */
    final Map<String, Set<Draft>> words;

    final List<Shape> itemTypes;
    final boolean single;
    final boolean nonEmpty;

    private final List<List<Output>> outputs;

    Member(
            String name,
            Kind kind,
            Privacy privacy,
            Map<String, Set<Draft>> words,
            List<Shape> itemTypes,
            boolean single,
            boolean nonEmpty,
            List<List<Output>> outputs) {
        this.name = name;
        this.kind = kind;
        this.privacy = privacy;
        this.words = words;
        this.itemTypes = itemTypes;
        this.single = single;
        this.nonEmpty = nonEmpty;
        this.outputs = outputs;
    }

    List<Output> in(Draft draft) {
        return draft.pick(outputs);
    }

    boolean isRequiredIn(Draft draft) {
        return in(draft).stream().anyMatch(output -> output.required() && !output.custom());
    }
}
