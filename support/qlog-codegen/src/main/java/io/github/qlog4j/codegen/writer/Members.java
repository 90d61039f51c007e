package io.github.qlog4j.codegen.writer;

import io.github.qlog4j.codegen.emit.Source;
import io.github.qlog4j.codegen.model.ItemType;
import io.github.qlog4j.codegen.model.Kind;
import io.github.qlog4j.codegen.model.Member;
import io.github.qlog4j.codegen.model.Output;
import io.github.qlog4j.codegen.model.Words;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Java expressions that find the members of one event or item in its record. */
final class Members {
    static final String ALWAYS = "true";

    private final List<Member> members;
    private final List<Member> slots;

    Members(List<Member> members) {
        this.members = members;
        slots = members.stream().filter(Member.Slot.class::isInstance).toList();
    }

    /**
     * Writes the one pass over the entries that notes where each member begins.
     *
     * @param siblings the items that end this one's entries
     */
    void scan(Source source, String from, List<ItemType> siblings) {
        List<Member> inEntries =
                members.stream().filter(member -> !entryIds(member).isEmpty()).toList();
        if (inEntries.isEmpty()) {
            return;
        }
        inEntries.forEach(member -> source.line("int " + entry(member) + " = -1, " + count(member) + " = 0;"));
        source.line("for (int e = " + from + "; e < end; e = Layout.nextEntry(r, e)) {")
                .line("switch (Layout.entryIdOf(r[e])) {");
        for (Member member : inEntries) {
            boolean lastWins =
                    member instanceof Member.Detail || (member instanceof Member.Items list && list.single());
            String note = lastWins ? "" : "if (" + count(member) + "++ == 0) ";
            source.line("case " + entryIds(member) + " -> { " + note + entry(member) + " = e; }");
        }
        if (!siblings.isEmpty()) {
            source.line("case " + idsOf(siblings) + " -> end = e;");
        }
        source.line("default -> {}").line("}").line("}");
    }

    /** The variable that holds where the member's entry is. */
    String entry(Member member) {
        return "e" + members.indexOf(member);
    }

    String count(Member member) {
        return "n" + members.indexOf(member);
    }

    String word(Member.Scalar member) {
        boolean flag = member.value().kind() == Kind.BOOLEAN;
        if (member instanceof Member.Argument argument) {
            return flag
                    ? "Layout.flagOf(r[at], " + argument.position() + ")"
                    : "r[at + " + (1 + argument.position()) + "]";
        }
        if (member instanceof Member.Detail) {
            return flag ? "Layout.flagOf(r[" + entry(member) + "], 0)" : "r[" + entry(member) + " + 1]";
        }
        return "r[at + Layout.FIELDS + Long.bitCount(m & " + (bit(member) - 1) + "L)]";
    }

    String isSet(Member member) {
        if (member instanceof Member.Slot) {
            return "(m & " + bit(member) + "L) != 0";
        }
        String found = entryIds(member).isEmpty() ? ALWAYS : entry(member) + " >= 0";
        if (member instanceof Member.Scalar scalar && scalar.value().kind().isNullable()) {
            return all(Stream.of(found, word(scalar) + " >= 0"));
        }
        return found;
    }

    String holds(Output output) {
        return all(output.condition().stream().map(this::holds));
    }

    Optional<Member.Scalar> named(String name) {
        return members.stream()
                .filter(Member.Scalar.class::isInstance)
                .map(Member.Scalar.class::cast)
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

    private String holds(Output.Term term) {
        Member.Scalar field = named(term.field())
                .orElseThrow(() -> new IllegalArgumentException("A condition names no field: " + term.field()));
        String oneOf = term.words().stream().map(word -> is(field, word)).collect(Collectors.joining(" || ", "(", ")"));
        return (term.negated() ? "!(" : "(")
                + all(Stream.of(isSet(field), term.words().isEmpty() ? ALWAYS : oneOf)) + ")";
    }

    private String is(Member.Scalar field, String word) {
        if (field.value().kind().isCode() && word.equals("unknown")) {
            return "!Codes." + field.value().kind() + ".isNamed(" + word(field) + ")";
        }
        Words words = Objects.requireNonNull(field.value().words(), "A condition on words needs an enum");
        if (words.indexOf(word) < 0) {
            throw new IllegalArgumentException(words.name() + " has no word " + word);
        }
        return word(field) + " == " + words.indexOf(word);
    }

    private long bit(Member slot) {
        return 1L << slots.indexOf(slot);
    }

    private static String entryIds(Member member) {
        if (member instanceof Member.Items list) {
            return idsOf(list.types());
        }
        if (member instanceof Member.Detail detail) {
            return String.valueOf(detail.entryId());
        }
        return member instanceof Member.FreeForm freeForm ? String.valueOf(freeForm.entryId()) : "";
    }
}
