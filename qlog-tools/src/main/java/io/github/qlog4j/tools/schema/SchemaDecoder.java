package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.OutputTree;
import io.github.qlog4j.format.schema.ValueForm;
import io.github.qlog4j.format.schema.ValueKind;
import io.github.qlog4j.format.schema.ValuePrivacy;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.JsonPaths;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.writer.option.Schema;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the declarations backwards: takes the members of an event out of its JSON, and leaves the rest there. */
final class SchemaDecoder {
    private static final int MAX_QUOTED = 40;

    private final Dialect dialect;
    private final Findings findings;
    private final boolean checking;

    SchemaDecoder(Dialect dialect, Findings findings) {
        this.dialect = dialect;
        this.findings = findings;
        checking = findings != Findings.IGNORED;
    }

    Decoded decode(ObjectShape shape, Map<String, Object> fields, String place) {
        return fill(new Decoded(shape, fields), place);
    }

    private Decoded fill(Decoded decoded, String place) {
        Schema own = decoded.shape.layoutIn(dialect.nearest());
        decoded.shape.members.forEach(member -> read(decoded, member, own, place));
        if (!dialect.exact()) {
            // The drafts in between have some fields of the schema before them and some of the one after.
            for (Schema other : List.of(Schema.DRAFT_10, Schema.DRAFT_13, Schema.V0_3)) {
                for (DeclaredMember member : decoded.shape.members) {
                    if (other != own && !decoded.values.containsKey(member)) {
                        read(decoded, member, other, place);
                    }
                }
            }
        }
        return decoded;
    }

    private void read(Decoded decoded, DeclaredMember member, Schema schema, String place) {
        Object value = null;
        for (FieldOutput output : member.in(schema)) {
            Map<String, Object> parent = JsonPaths.parent(decoded.rest, output.path());
            if (parent == null
                    || output.path().isEmpty()
                    || !parent.containsKey(output.key())
                    || !decoded.holds(output)) {
                continue;
            }
            Object written = parent.get(output.key());
            String here = checking ? JsonPaths.join(place, String.join(".", output.path())) : "";
            if (checking) {
                decoded.seen.add(output);
            }
            if (written == null || isPlaceholder(member, output, written)) {
                take(decoded, parent, output);
                if (written != null) {
                    decoded.blanked.add(member);
                } else if (dialect.exact()) {
                    findings.error(here, "must not be null");
                }
                continue;
            }
            Object joined = join(decoded, member, output, value, written, here);
            if (joined != null) {
                value = joined;
                take(decoded, parent, output);
                if (output.custom() && !output.required()) {
                    findings.note(here, "is a custom field");
                }
            }
        }
        if (value != null) {
            decoded.values.put(member, value);
        }
    }

    /** Takes a value out, and for a conversion also the objects that held nothing else. */
    private void take(Decoded decoded, Map<String, Object> parent, FieldOutput output) {
        parent.remove(output.key());
        Map<String, Object> emptied = parent;
        for (int depth = output.path().size() - 1; !checking && depth > 0 && emptied.isEmpty(); depth--) {
            emptied = Objects.requireNonNull(
                    JsonPaths.parent(decoded.rest, output.path().subList(0, depth)));
            emptied.remove(output.path().get(depth - 1));
        }
    }

    /** Empty text and bytes may well be meant, but an empty address or secret and the port 0 are not. */
    private static boolean isPlaceholder(DeclaredMember member, FieldOutput output, Object written) {
        return output.required()
                && (member.kind().isAddress() || member.privacy() == ValuePrivacy.SECRET || output.fallback() != null)
                && written.equals(ScalarSpellings.placeholder(member, output));
    }

    /** The member's value with what one more output says, or null if that is not the member's. */
    private @Nullable Object join(
            Decoded decoded,
            DeclaredMember member,
            FieldOutput output,
            @Nullable Object known,
            Object written,
            String place) {
        if (output.constant() != null) {
            return !written.equals(output.constant()) ? null : member.kind() == ValueKind.TAG ? written : known;
        }
        if (member.kind() == ValueKind.ITEMS) {
            return items(member, output, known, written, place);
        }
        if (member.kind().isCode()) {
            return code(decoded, member, output, (NamedCode) known, written, place);
        }
        Object value = scalar(member, output, written, place);
        if (value instanceof String hex && output.form() == ValueForm.BYTES) {
            return new Decoded.Text(
                    known instanceof Decoded.Text text
                            ? text.text()
                            : new String(HexFormat.of().parseHex(hex), StandardCharsets.UTF_8),
                    hex);
        }
        return known == null || known.equals(value) ? value : null;
    }

    private @Nullable Object scalar(DeclaredMember member, FieldOutput output, Object written, String place) {
        Object value = ScalarSpellings.normal(member.kind(), output.form(), written);
        if (value == null) {
            return null;
        }
        if (checking
                && dialect.exact()
                && !output.custom()
                && !(ScalarSpellings.isWellSpelled(member.kind(), output.form(), written)
                        && ScalarSpellings.fits(member.kind(), output.form(), value))) {
            findings.error(place, mustBe(member, output, written));
        }
        if (member.kind() == ValueKind.DURATION && dialect.microseconds()) {
            return Objects.requireNonNull(JsonValues.decimal(value)).movePointLeft(3);
        }
        if (member.kind() == ValueKind.TEXT && output.form() != ValueForm.BYTES) {
            return new Decoded.Text((String) value, null);
        }
        return member.kind() == ValueKind.WORD ? word(member, output, (String) value, place) : value;
    }

    private String word(DeclaredMember member, FieldOutput output, String written, String place) {
        String word = dialect.exact() || member.words().has(written) ? written : OldWords.newest(member, written);
        if (checking
                && !member.words().words().isEmpty()
                && output.form() != ValueForm.TEXT
                && !member.words().has(word, dialect.nearest())) {
            findings.note(place, "has the custom value " + quoted(written));
        }
        return word;
    }

    private @Nullable Object code(
            Decoded decoded,
            DeclaredMember member,
            FieldOutput output,
            @Nullable NamedCode known,
            Object written,
            String place) {
        if (!output.form().holdsName() && belongsToOther(decoded, member, known)) {
            return null;
        }
        NamedCode code = NamedCode.read(member.kind(), decoded.typeIsSure, known, output.form(), written);
        if (code != null && checking && dialect.exact()) {
            boolean name = output.form().holdsName() && written instanceof String;
            if (name && code.hasCustomName()) {
                findings.note(place, "has the custom value " + quoted(written));
            } else if (!name && !NamedCode.allowsNumber(output.form(), written)) {
                findings.error(place, mustBe(member, output, written));
            }
        }
        return code;
    }

    /** Where two codes share the field for a number, it belongs to one whose name is there and does not say it. */
    private boolean belongsToOther(Decoded decoded, DeclaredMember member, @Nullable NamedCode known) {
        for (DeclaredMember other : decoded.shape.members) {
            if (other != member && other.kind().isCode()) {
                List<String> name = other.in(dialect.nearest()).get(0).path();
                return known == null || (known.standard() && JsonPaths.get(decoded.rest, name) != null);
            }
        }
        return false;
    }

    private @Nullable Object items(
            DeclaredMember member, FieldOutput output, @Nullable Object known, Object written, String place) {
        boolean one = member.single() || output.form() == ValueForm.FIRST;
        List<Object> list = one ? List.of(written) : JsonValues.array(written);
        if ((!one && !(written instanceof List)) || !list.stream().allMatch(item -> canBeItem(member, item))) {
            return null;
        }
        if (checking
                && dialect.exact()
                && member instanceof DeclaredMember.Items declared
                && declared.nonEmpty()
                && list.isEmpty()
                && !output.custom()) {
            findings.error(place, "must have at least one item");
        }
        List<Decoded.Item> items = new ArrayList<>(list.size());
        String here = one || !checking ? place : place + "[]";
        list.forEach(item -> items.add(item(member, item, here)));
        return items.isEmpty() && known != null ? known : new Decoded.Items(items);
    }

    private boolean canBeItem(DeclaredMember list, @Nullable Object item) {
        OutputTree.Leaf plain = plainLeaf(Declarations.itemsOf(list).get(0), item);
        return plain == null
                ? item instanceof Map
                        && isObjectSomewhere(Declarations.itemsOf(list).get(0))
                : item != null
                        && ScalarSpellings.normal(
                                        plain.member().kind(), plain.output().form(), item)
                                != null;
    }

    private boolean isObjectSomewhere(ObjectShape type) {
        return type.treeIn(dialect.exact() ? dialect.nearest() : Schema.DRAFT_13)
                .leaves
                .isEmpty();
    }

    /** Where the value is if the item is no object. */
    private OutputTree.@Nullable Leaf plainLeaf(ObjectShape type, @Nullable Object item) {
        List<OutputTree.Leaf> leaves = type.treeIn(dialect.exact() ? dialect.nearest() : Schema.V0_3).leaves;
        return leaves.isEmpty() || item instanceof Map ? null : leaves.get(0);
    }

    private Decoded.Item item(DeclaredMember list, Object written, String place) {
        OutputTree.Leaf plain = plainLeaf(Declarations.itemsOf(list).get(0), written);
        if (plain != null) {
            Decoded decoded = new Decoded(Declarations.itemsOf(list).get(0), new LinkedHashMap<>());
            decoded.values.put(
                    plain.member(), Objects.requireNonNull(scalar(plain.member(), plain.output(), written, place)));
            return new Decoded.Item(decoded, null);
        }
        Decoded typed = ItemTypes.choose(list, JsonValues.object(written));
        if (checking) {
            checkType(list, typed, JsonValues.object(written), place);
        }
        return typed == null ? new Decoded.Item(null, written) : new Decoded.Item(fill(typed, place), null);
    }

    private void checkType(DeclaredMember list, @Nullable Decoded typed, Map<String, Object> item, String place) {
        List<FieldOutput> tags = Declarations.itemsOf(list).get(0).tags;
        if (tags.isEmpty()) {
            return;
        }
        String key = tags.get(0).key();
        if (!(item.get(key) instanceof String type)) {
            findings.error(
                    JsonPaths.join(place, key), item.containsKey(key) ? "must be a string" : SchemaChecker.MISSING);
        } else if (typed == null || typed.shape.tags.isEmpty() || typed.shape.isCustomIn(dialect.nearest())) {
            findings.note(place, "has an item of the custom type " + quoted(type));
        }
    }

    static String mustBe(DeclaredMember member, FieldOutput output, @Nullable Object written) {
        String expected = member.single()
                ? "an object"
                : output.form() == ValueForm.FIRST
                        ? "one plain value"
                        : ScalarSpellings.expected(member.kind(), output.form());
        return "must be " + expected + ", but is " + quoted(written);
    }

    static String quoted(@Nullable Object value) {
        String json = value instanceof BigDecimal ? value.toString() : Json.text(value);
        return json.length() > MAX_QUOTED ? json.substring(0, MAX_QUOTED) + "..." : json;
    }
}
