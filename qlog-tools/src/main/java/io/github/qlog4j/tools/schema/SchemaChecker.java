package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.OutputTree;
import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.JsonPaths;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.writer.option.Schema;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the events of one trace against the declarations: what the decoder leaves over is wrong or custom. */
public final class SchemaChecker {
    static final String MISSING = "is required and missing";

    private final Dialect dialect;
    private final Findings findings;
    private final SchemaDecoder decoder;
    private final Envelope envelope;
    private @Nullable BigDecimal previous;

    /** Checks the header. */
    public SchemaChecker(QlogTrace trace, Findings findings) {
        this.findings = findings;
        dialect = Dialect.of(trace);
        decoder = new SchemaDecoder(dialect, findings);
        envelope = new Envelope(dialect, findings);
        envelope.checkHeader(trace);
    }

    /** Takes the event apart. */
    public void check(QlogEvent event) {
        Map<String, Object> fields = event.fields();
        envelope.checkEvent(fields);
        if (previous != null && event.time().compareTo(previous) < 0) {
            findings.note("time", "is before that of the event before");
        }
        previous = event.time();
        boolean hasData = fields.get("data") instanceof Map;
        String name = EventNames.newest(event.name());
        if (Declarations.event(name).isCustomIn(dialect.nearest())
                && (dialect.exact() || !EventNames.isDeclared(name))) {
            findings.note("", "is a custom event");
        } else if (dialect.exact() && !EventNames.in(dialect.nearest(), name).equals(event.name())) {
            findings.note("", "is a custom event; the schema's name is " + EventNames.in(dialect.nearest(), name));
        } else if (hasData) {
            if (!dialect.exact()) {
                OldFields.modernise(event.name(), name, event.data());
            }
            List.of("time", "name", "group_id", "time_format").forEach(fields::remove);
            check(decoder.decode(Declarations.event(name), fields, ""), "");
        }
    }

    private void check(Decoded decoded, String place) {
        check(decoded, decoded.shape.treeIn(dialect.nearest()), decoded.rest, place);
        decoded.values.forEach((member, value) -> {
            if (value instanceof Decoded.Items items) {
                FieldOutput output =
                        member.in(decoded.shape.layoutIn(dialect.nearest())).get(0);
                String here = JsonPaths.join(place, String.join(".", output.path())) + (member.single() ? "" : "[]");
                for (Decoded.Item item : items.list()) {
                    if (item.decoded() != null
                            && !output.custom()
                            && !item.decoded().shape.isCustomIn(dialect.nearest())) {
                        check(item.decoded(), here);
                    }
                }
            }
        });
    }

    private void check(Decoded decoded, OutputTree node, Map<String, Object> rest, String place) {
        node.children.forEach((key, child) -> {
            String here = JsonPaths.join(place, key);
            Object value = rest.get(key);
            if (!child.leaves.isEmpty()) {
                checkLeaves(decoded, child, rest.containsKey(key), value, here);
            } else if (value instanceof Map) {
                check(decoded, child, JsonValues.object(value), here);
            } else if (rest.containsKey(key)) {
                findings.error(here, "must be an object, but is " + SchemaDecoder.quoted(value));
            } else if (child.isRequired() && (dialect.exact() || key.equals("header"))) {
                findings.error(here, MISSING);
            }
        });
        // What stands beside an event's data is open to all, and the writer's own marks are there.
        if (!place.isEmpty()) {
            rest.keySet().stream()
                    .filter(key -> !node.children.containsKey(key))
                    .forEach(key -> findings.note(JsonPaths.join(place, key), "is a custom field"));
        }
    }

    private void checkLeaves(Decoded decoded, OutputTree node, boolean leftOver, @Nullable Object value, String place) {
        List<OutputTree.Leaf> declared = node.leaves.stream()
                .filter(leaf -> !leaf.output().custom() && decoded.holds(leaf.output()))
                .toList();
        if (leftOver && declared.isEmpty()) {
            findings.note(place, "is a custom field");
        } else if (leftOver) {
            OutputTree.Leaf leaf = declared.get(0);
            if (leaf.output().constant() != null) {
                findings.note(place, "has the custom value " + SchemaDecoder.quoted(value));
            } else if (!ScalarSpellings.isValid(leaf.member(), leaf.output(), value)) {
                findings.error(place, SchemaDecoder.mustBe(leaf.member(), leaf.output(), value));
            }
        } else if (declared.stream().anyMatch(this::isRequired)
                && node.leaves.stream()
                        .noneMatch(leaf -> dialect.exact()
                                ? decoded.seen.contains(leaf.output())
                                : decoded.values.containsKey(leaf.member())
                                        || decoded.blanked.contains(leaf.member()))) {
            findings.error(place, MISSING);
        }
    }

    /** Of a draft that is known only by its neighbours, no more is asked than all of them ask. */
    private boolean isRequired(OutputTree.Leaf leaf) {
        return leaf.output().required()
                && (dialect.exact() || Arrays.stream(Schema.values()).allMatch(leaf.member()::isRequiredIn));
    }
}
