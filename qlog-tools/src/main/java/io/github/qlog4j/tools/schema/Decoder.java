package io.github.qlog4j.tools.schema;

import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.Paths;
import io.github.qlog4j.tools.json.Values;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the declarations backwards: takes the members of an event out of its JSON, and leaves the rest there. */
final class Decoder {
    private static final int MAX_QUOTED = 40;

    private final Dialect dialect;
    private final Findings findings;
    private final boolean checking;

    Decoder(Dialect dialect, Findings findings) {
        this.dialect = dialect;
        this.findings = findings;
        checking = findings != Findings.IGNORED;
    }

    Decoded decode(Shape shape, Map<String, Object> fields, String place) {
        return fill(new Decoded(shape, fields), place);
    }

    private Decoded fill(Decoded decoded, String place) {
        Draft own = decoded.shape.layoutIn(dialect.nearest());
        decoded.shape.members.forEach(member -> read(decoded, member, own, place));
        if (!dialect.exact()) {
            // The drafts in between have some fields of the schema before them and some of the one after.
            for (Draft other : List.of(Draft.V10, Draft.V13, Draft.V03)) {
                for (Member member : decoded.shape.members) {
                    if (other != own && !decoded.values.containsKey(member)) {
                        read(decoded, member, other, place);
                    }
                }
            }
        }
        return decoded;
    }

    private void read(Decoded decoded, Member member, Draft draft, String place) {
        Object value = null;
        for (Output output : member.in(draft)) {
            Map<String, Object> parent = Paths.parent(decoded.rest, output.path());
            if (parent == null
                    || output.path().isEmpty()
                    || !parent.containsKey(output.key())
                    || !decoded.holds(output)) {
                continue;
            }
            Object written = parent.get(output.key());
            String here = checking ? Paths.join(place, String.join(".", output.path())) : "";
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
    private void take(Decoded decoded, Map<String, Object> parent, Output output) {
        parent.remove(output.key());
        Map<String, Object> emptied = parent;
        for (int depth = output.path().size() - 1; !checking && depth > 0 && emptied.isEmpty(); depth--) {
            emptied = Objects.requireNonNull(
                    Paths.parent(decoded.rest, output.path().subList(0, depth)));
            emptied.remove(output.path().get(depth - 1));
        }
    }

    /** Empty text and bytes may well be meant, but an empty address or secret and the port 0 are not. */
    private static boolean isPlaceholder(Member member, Output output, Object written) {
        return output.required()
                && (member.kind.isAddress() || member.privacy == Member.Privacy.SECRET || output.fallback() != null)
                && written.equals(Scalars.placeholder(member, output));
    }

    /** The member's value with what one more output says, or null if that is not the member's. */
    private @Nullable Object join(
            Decoded decoded, Member member, Output output, @Nullable Object known, Object written, String place) {
        if (output.constant() != null) {
            return !written.equals(output.constant()) ? null : member.kind == Kind.TAG ? written : known;
        }
        if (member.kind == Kind.ITEMS) {
            return items(member, output, known, written, place);
        }
        if (member.kind.isCode()) {
            return code(decoded, member, output, (Code) known, written, place);
        }
        Object value = scalar(member, output, written, place);
        if (value instanceof String hex && output.form() == Form.BYTES) {
            return new Decoded.Text(
                    known instanceof Decoded.Text text
                            ? text.text()
                            : new String(HexFormat.of().parseHex(hex), StandardCharsets.UTF_8),
                    hex);
        }
        return known == null || known.equals(value) ? value : null;
    }

    private @Nullable Object scalar(Member member, Output output, Object written, String place) {
        Object value = Scalars.normal(member.kind, output.form(), written);
        if (value == null) {
            return null;
        }
        if (checking
                && dialect.exact()
                && !output.custom()
                && !(Scalars.isWellSpelled(member.kind, output.form(), written)
                        && Scalars.fits(member.kind, output.form(), value))) {
            findings.error(place, mustBe(member, output, written));
        }
        if (member.kind == Kind.DURATION && dialect.microseconds()) {
            return Objects.requireNonNull(Values.decimal(value)).movePointLeft(3);
        }
        if (member.kind == Kind.TEXT && output.form() != Form.BYTES) {
            return new Decoded.Text((String) value, null);
        }
        return member.kind == Kind.WORD ? word(member, output, (String) value, place) : value;
    }

    private String word(Member member, Output output, String written, String place) {
        String word = dialect.exact() || member.words.containsKey(written) ? written : OldWords.newest(member, written);
        if (checking
                && !member.words.isEmpty()
                && output.form() != Form.TEXT
                && !member.words.getOrDefault(word, Set.of()).contains(dialect.nearest())) {
            findings.note(place, "has the custom value " + quoted(written));
        }
        return word;
    }

    private @Nullable Object code(
            Decoded decoded, Member member, Output output, @Nullable Code known, Object written, String place) {
        if (!output.form().holdsName() && belongsToOther(decoded, member, known)) {
            return null;
        }
        Code code = Code.read(member.kind, decoded.typeIsSure, known, output.form(), written);
        if (code != null && checking && dialect.exact()) {
            boolean name = output.form().holdsName() && written instanceof String;
            if (name && code.hasCustomName()) {
                findings.note(place, "has the custom value " + quoted(written));
            } else if (!name && !Code.allowsNumber(output.form(), written)) {
                findings.error(place, mustBe(member, output, written));
            }
        }
        return code;
    }

    /** Where two codes share the field for a number, it belongs to one whose name is there and does not say it. */
    private boolean belongsToOther(Decoded decoded, Member member, @Nullable Code known) {
        for (Member other : decoded.shape.members) {
            if (other != member && other.kind.isCode()) {
                List<String> name = other.in(dialect.nearest()).get(0).path();
                return known == null || (known.standard() && Paths.get(decoded.rest, name) != null);
            }
        }
        return false;
    }

    private @Nullable Object items(Member member, Output output, @Nullable Object known, Object written, String place) {
        boolean one = member.single || output.form() == Form.FIRST;
        List<Object> list = one ? List.of(written) : Values.array(written);
        if ((!one && !(written instanceof List)) || !list.stream().allMatch(item -> canBeItem(member, item))) {
            return null;
        }
        if (checking && dialect.exact() && member.nonEmpty && list.isEmpty() && !output.custom()) {
            findings.error(place, "must have at least one item");
        }
        List<Decoded.Item> items = new ArrayList<>(list.size());
        String here = one || !checking ? place : place + "[]";
        list.forEach(item -> items.add(item(member, item, here)));
        return items.isEmpty() && known != null ? known : new Decoded.Items(items);
    }

    private boolean canBeItem(Member list, @Nullable Object item) {
        Node.Leaf plain = plainLeaf(list.itemTypes.get(0), item);
        return plain == null
                ? item instanceof Map && isObjectSomewhere(list.itemTypes.get(0))
                : item != null
                        && Scalars.normal(plain.member().kind, plain.output().form(), item) != null;
    }

    private boolean isObjectSomewhere(Shape type) {
        return type.treeIn(dialect.exact() ? dialect.nearest() : Draft.V13)
                .leaves
                .isEmpty();
    }

    /** Where the value is if the item is no object. */
    private Node.@Nullable Leaf plainLeaf(Shape type, @Nullable Object item) {
        List<Node.Leaf> leaves = type.treeIn(dialect.exact() ? dialect.nearest() : Draft.V03).leaves;
        return leaves.isEmpty() || item instanceof Map ? null : leaves.get(0);
    }

    private Decoded.Item item(Member list, Object written, String place) {
        Node.Leaf plain = plainLeaf(list.itemTypes.get(0), written);
        if (plain != null) {
            Decoded decoded = new Decoded(list.itemTypes.get(0), new LinkedHashMap<>());
            decoded.values.put(
                    plain.member(), Objects.requireNonNull(scalar(plain.member(), plain.output(), written, place)));
            return new Decoded.Item(decoded, null);
        }
        Decoded typed = ItemTypes.choose(list, Values.object(written));
        if (checking) {
            checkType(list, typed, Values.object(written), place);
        }
        return typed == null ? new Decoded.Item(null, written) : new Decoded.Item(fill(typed, place), null);
    }

    private void checkType(Member list, @Nullable Decoded typed, Map<String, Object> item, String place) {
        List<Output> tags = list.itemTypes.get(0).tags;
        if (tags.isEmpty()) {
            return;
        }
        String key = tags.get(0).key();
        if (!(item.get(key) instanceof String type)) {
            findings.error(Paths.join(place, key), item.containsKey(key) ? "must be a string" : Checker.MISSING);
        } else if (typed == null || typed.shape.tags.isEmpty() || typed.shape.isCustomIn(dialect.nearest())) {
            findings.note(place, "has an item of the custom type " + quoted(type));
        }
    }

    static String mustBe(Member member, Output output, @Nullable Object written) {
        String expected = member.single
                ? "an object"
                : output.form() == Form.FIRST ? "one plain value" : Scalars.expected(member.kind, output.form());
        return "must be " + expected + ", but is " + quoted(written);
    }

    static String quoted(@Nullable Object value) {
        String json = value instanceof BigDecimal ? value.toString() : Json.text(value);
        return json.length() > MAX_QUOTED ? json.substring(0, MAX_QUOTED) + "..." : json;
    }
}
