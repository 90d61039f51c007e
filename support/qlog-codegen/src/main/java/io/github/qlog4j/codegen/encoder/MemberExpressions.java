package io.github.qlog4j.codegen.encoder;

import io.github.qlog4j.codegen.emit.JavaSource;
import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.EnumWords;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.ItemType;
import io.github.qlog4j.format.schema.ValueKind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Java expressions that find the members of one event or item in its record. */
final class MemberExpressions {
    static final String ALWAYS = "true";

    private final List<DeclaredMember> members;
    private final List<DeclaredMember> slots;

    MemberExpressions(List<DeclaredMember> members) {
        this.members = members;
        slots = members.stream().filter(DeclaredMember.Slot.class::isInstance).toList();
    }

    /**
     * Writes the one pass over the entries that notes where each member begins.
     *
     * @param siblings the items that end this one's entries
     */
    void scan(JavaSource source, String from, List<ItemType> siblings) {
        List<DeclaredMember> inEntries =
                members.stream().filter(member -> !entryIds(member).isEmpty()).toList();
        if (inEntries.isEmpty()) {
            return;
        }
        inEntries.forEach(member -> source.line("int " + entry(member) + " = -1, " + count(member) + " = 0;"));
        source.line("for (int e = " + from + "; e < end; e = RecordLayout.nextEntry(r, e)) {")
                .line("switch (RecordLayout.entryIdOf(r[e])) {");
        for (DeclaredMember member : inEntries) {
            boolean lastWins = member instanceof DeclaredMember.Detail
                    || (member instanceof DeclaredMember.Items list && list.single());
            String note = lastWins ? "" : "if (" + count(member) + "++ == 0) ";
            source.line("case " + entryIds(member) + " -> { " + note + entry(member) + " = e; }");
        }
        if (!siblings.isEmpty()) {
            source.line("case " + idsOf(siblings) + " -> end = e;");
        }
        source.line("default -> {}").line("}").line("}");
    }

    /** The variable that holds where the member's entry is. */
    String entry(DeclaredMember member) {
        return "e" + members.indexOf(member);
    }

    String count(DeclaredMember member) {
        return "n" + members.indexOf(member);
    }

    String word(DeclaredMember.Scalar member) {
        boolean flag = member.value().kind() == ValueKind.BOOLEAN;
        if (member instanceof DeclaredMember.Argument argument) {
            return flag
                    ? "RecordLayout.flagOf(r[at], " + argument.position() + ")"
                    : "r[at + " + (1 + argument.position()) + "]";
        }
        if (member instanceof DeclaredMember.Detail) {
            return flag ? "RecordLayout.flagOf(r[" + entry(member) + "], 0)" : "r[" + entry(member) + " + 1]";
        }
        return "r[at + RecordLayout.FIELDS + Long.bitCount(m & " + (bit(member) - 1) + "L)]";
    }

    String isSet(DeclaredMember member) {
        if (member instanceof DeclaredMember.Slot) {
            return "(m & " + bit(member) + "L) != 0";
        }
        String found = entryIds(member).isEmpty() ? ALWAYS : entry(member) + " >= 0";
        if (member instanceof DeclaredMember.Scalar scalar
                && scalar.value().kind().isNullable()) {
            return all(Stream.of(found, word(scalar) + " >= 0"));
        }
        return found;
    }

    String holds(FieldOutput output) {
        return all(output.condition().stream().map(this::holds));
    }

    Optional<DeclaredMember.Scalar> named(String name) {
        return members.stream()
                .filter(DeclaredMember.Scalar.class::isInstance)
                .map(DeclaredMember.Scalar.class::cast)
                .filter(member -> member.value().name().equals(name))
                .findFirst();
    }

    static String all(Stream<String> conditions) {
        String joined = conditions.filter(one -> !one.equals(ALWAYS)).collect(Collectors.joining(" && "));
        return joined.isEmpty() ? ALWAYS : joined;
    }

    static String idsOf(List<ItemType> types) {
        return types.stream().map(type -> String.valueOf(type.entryId())).collect(Collectors.joining(", "));
    }

    private String holds(FieldOutput.Term term) {
        DeclaredMember.Scalar field = named(term.member())
                .orElseThrow(() -> new IllegalArgumentException("A condition names no field: " + term.member()));
        String oneOf = term.words().stream().map(word -> is(field, word)).collect(Collectors.joining(" || ", "(", ")"));
        return (term.negated() ? "!(" : "(")
                + all(Stream.of(isSet(field), term.words().isEmpty() ? ALWAYS : oneOf)) + ")";
    }

    private String is(DeclaredMember.Scalar field, String word) {
        if (field.value().kind().isCode() && word.equals("unknown")) {
            return "!CodeNames." + field.value().kind() + ".isNamed(" + word(field) + ")";
        }
        EnumWords words = Objects.requireNonNull(field.value().words(), "A condition on words needs an enum");
        if (words.indexOf(word) < 0) {
            throw new IllegalArgumentException(words.name() + " has no word " + word);
        }
        return word(field) + " == " + words.indexOf(word);
    }

    private long bit(DeclaredMember slot) {
        return 1L << slots.indexOf(slot);
    }

    private static String entryIds(DeclaredMember member) {
        if (member instanceof DeclaredMember.Items list) {
            return idsOf(list.types());
        }
        if (member instanceof DeclaredMember.Detail detail) {
            return String.valueOf(detail.entryId());
        }
        return member instanceof DeclaredMember.FreeForm freeForm ? String.valueOf(freeForm.entryId()) : "";
    }
}
