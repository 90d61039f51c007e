package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.OutputTree;
import io.github.qlog4j.format.schema.ValueForm;
import io.github.qlog4j.format.schema.ValueKind;
import io.github.qlog4j.tools.json.JsonPaths;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.writer.option.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes decoded members where a schema has them, as the writer's generated encoders do, and the rest beside them. */
final class SchemaEncoder {
    static final String LACKING = "is required, and the input lacks it";

    private final Dialect source;
    private final Schema target;
    private final Findings findings;

    SchemaEncoder(Dialect source, Schema target, Findings findings) {
        this.source = source;
        this.target = target;
        this.findings = findings;
    }

    Map<String, Object> encode(Decoded event) {
        return JsonValues.object(
                object(event, event.shape.treeIn(source.nearest()), event.shape.treeIn(target), event.rest, true, ""));
    }

    /** The object at a node, or null if it has nothing to hold and need not be there. */
    private @Nullable Map<String, Object> object(
            Decoded decoded,
            @Nullable OutputTree from,
            OutputTree node,
            Map<String, Object> rest,
            boolean wanted,
            String place) {
        Map<String, Object> out = new LinkedHashMap<>();
        node.children.forEach((key, child) -> {
            if (child.leaves.isEmpty()) {
                Map<String, Object> inner = JsonValues.asObject(rest.get(key));
                boolean needed = (place.isEmpty() && child.isRequired())
                        || (child.isRequired() && (source.exact() || inner != null || !decoded.blanked.isEmpty()));
                Object value = object(
                        decoded,
                        from == null ? null : from.children.get(key),
                        child,
                        JsonValues.object(inner),
                        needed,
                        JsonPaths.join(place, key));
                if (inner != null) {
                    rest.remove(key);
                }
                if (value != null) {
                    out.put(key, value);
                }
            } else {
                putValue(decoded, child, key, out, place);
            }
        });
        rest.forEach((key, value) -> {
            String free = keyFor(decoded, from, node, key, value);
            while (out.containsKey(free)) {
                free = RecordFraming.CUSTOM_PREFIX + free;
            }
            if (free.length() > key.length()) {
                findings.note(JsonPaths.join(place, key), "does not fit the schema and is kept as " + free);
            }
            out.put(free, value);
        });
        if (out.isEmpty() && !wanted) {
            return null;
        }
        node.children.forEach((key, child) -> {
            if (child.isRequired() && !out.containsKey(key)) {
                fillOrReport(decoded, child, key, out, place);
            }
        });
        return out;
    }

    private void putValue(Decoded decoded, OutputTree node, String key, Map<String, Object> out, String place) {
        for (OutputTree.Leaf leaf : node.leaves) {
            Object known = decoded.values.get(leaf.member());
            Object value = known == null || !decoded.holds(leaf.output()) ? null : spell(decoded, leaf, known, place);
            if (value != null) {
                ValueKind kind = leaf.member().kind();
                if (leaf.output().custom()
                        || ScalarSpellings.fits(kind, leaf.output().form(), value)) {
                    out.put(key, value);
                } else {
                    findings.error(
                            JsonPaths.join(place, key), SchemaDecoder.mustBe(leaf.member(), leaf.output(), value));
                    // The writer leaves such a number in its place, and its own files must convert to the same.
                    out.put(source.exact() ? key : RecordFraming.CUSTOM_PREFIX + key, value);
                }
                return;
            }
        }
    }

    private @Nullable Object spell(Decoded decoded, OutputTree.Leaf leaf, Object value, String place) {
        FieldOutput output = leaf.output();
        if (output.constant() != null) {
            return decoded.typeIsSure || output.required() ? output.constant() : null;
        }
        if (value instanceof NamedCode code) {
            return code.spell(output.form());
        }
        if (value instanceof Decoded.Text text) {
            return output.form() == ValueForm.BYTES ? text.hex() : text.text();
        }
        return value instanceof Decoded.Items items ? list(leaf, items.list(), place) : value;
    }

    private @Nullable Object list(OutputTree.Leaf leaf, List<Decoded.Item> items, String place) {
        FieldOutput output = leaf.output();
        if (items.isEmpty() || (output.form() == ValueForm.SEVERAL && items.size() == 1)) {
            return items.isEmpty() && output.required() ? List.of() : null;
        }
        String here = JsonPaths.join(place, output.key());
        if (leaf.member().single() || output.form() == ValueForm.FIRST) {
            return item(items.get(0), here);
        }
        List<Object> list = new ArrayList<>(items.size());
        items.forEach(item -> list.add(item(item, here + "[]")));
        return list;
    }

    private @Nullable Object item(Decoded.Item item, String place) {
        Decoded decoded = item.decoded();
        if (decoded == null) {
            return item.written();
        }
        OutputTree root = decoded.shape.treeIn(target);
        if (root.leaves.isEmpty()) {
            return object(decoded, decoded.shape.treeIn(source.nearest()), root, decoded.rest, true, place);
        }
        OutputTree.Leaf leaf = root.leaves.get(0);
        Object value = decoded.values.get(leaf.member());
        return value == null ? "" : spell(decoded, leaf, value, place);
    }

    /** The key for a field that no member took. A custom field is set aside in just the schemas that use its name. */
    private String keyFor(
            Decoded decoded, @Nullable OutputTree from, OutputTree node, String key, @Nullable Object value) {
        String bare =
                key.startsWith(RecordFraming.CUSTOM_PREFIX) ? key.substring(RecordFraming.CUSTOM_PREFIX.length()) : key;
        boolean wasDeclared = from != null && from.children.containsKey(bare);
        OutputTree declared = node.children.get(bare);
        if (declared == null || !bare.equals(key)) {
            return declared == null && wasDeclared ? bare : key;
        }
        return (wasDeclared || !source.exact()) && isAllowed(decoded, declared, value)
                ? key
                : RecordFraming.CUSTOM_PREFIX + key;
    }

    private static boolean isAllowed(Decoded decoded, OutputTree node, @Nullable Object value) {
        for (OutputTree.Leaf leaf : node.leaves) {
            if (decoded.holds(leaf.output())) {
                return leaf.output().custom() || ScalarSpellings.isValid(leaf.member(), leaf.output(), value);
            }
        }
        return !node.leaves.isEmpty();
    }

    /** A placeholder stands only for what the input's own schema let it leave out. Nothing else is made up. */
    private void fillOrReport(Decoded decoded, OutputTree node, String key, Map<String, Object> out, String place) {
        boolean missing = node.leaves.isEmpty();
        for (OutputTree.Leaf leaf : node.leaves) {
            if (leaf.output().required() && decoded.holds(leaf.output())) {
                DeclaredMember member = leaf.member();
                Object placeholder = ScalarSpellings.placeholder(member, leaf.output());
                boolean blanked = decoded.blanked.contains(member);
                boolean optional = source.exact() && !member.isRequiredIn(decoded.shape.layoutIn(source.nearest()));
                if (placeholder != null && (blanked || optional)) {
                    out.put(key, placeholder);
                    if (!blanked) {
                        findings.note(
                                JsonPaths.join(place, key), "is required, is not in the input, and is written empty");
                    }
                    return;
                }
                missing |= !leaf.output().custom();
            }
        }
        if (missing && !decoded.shape.isCustomIn(target)) {
            findings.error(JsonPaths.join(place, key), LACKING);
        }
    }
}
