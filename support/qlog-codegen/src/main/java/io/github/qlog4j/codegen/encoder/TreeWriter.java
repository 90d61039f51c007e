package io.github.qlog4j.codegen.encoder;

import io.github.qlog4j.codegen.emit.JavaSource;
import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.ItemType;
import io.github.qlog4j.format.schema.OutputTree;
import io.github.qlog4j.format.schema.ValueForm;
import io.github.qlog4j.format.schema.ValueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Generates the statements that write one tree. Each value is followed by a comma, which closing takes back. */
final class TreeWriter {
    /** One thing that may be written under a key. */
    private record Choice(String condition, Runnable write) {}

    private final Fragments out;
    private final MemberExpressions members;
    private final ScalarExpressions scalars;
    private final Constants constants;

    TreeWriter(JavaSource source, MemberExpressions members, Constants constants) {
        this.members = members;
        this.constants = constants;
        out = new Fragments(source);
        scalars = new ScalarExpressions(members);
    }

    /** Writes the members of the event object, but not its braces or time. */
    void event(OutputTree root, String name) {
        out.literal(name.isEmpty() ? "" : "\"name\":\"" + name + "\",");
        if (!name.isEmpty()) {
            node("\"data\":", Objects.requireNonNull(root.children.remove("data")));
        }
        contents(root);
        out.flush();
    }

    void item(OutputTree root) {
        node("", root, true);
        out.flush();
    }

    private void node(String key, OutputTree node) {
        node(key, node, node.isRequired());
    }

    private void node(String key, OutputTree node, boolean required) {
        List<Choice> choices = new ArrayList<>();
        if (node.values().isEmpty()) {
            choices.add(new Choice(required ? MemberExpressions.ALWAYS : anyPresent(node), () -> object(node)));
        }
        node.values().forEach(leaf -> choices.add(new Choice(present(leaf), () -> value(leaf))));
        for (OutputTree.Leaf leaf : node.values()) {
            placeholder(leaf)
                    .ifPresent(json ->
                            choices.add(new Choice(members.holds(leaf.output()), () -> out.literal(json + ","))));
        }
        firstOf(key, choices);
        if (node.values().stream().allMatch(leaf -> placeholder(leaf).isEmpty())) {
            noteIfMissing(key, node);
        }
    }

    /** A required word that is null has no stand-in where the schema lacks "unknown", so the writer is told. */
    private void noteIfMissing(String key, OutputTree node) {
        for (OutputTree.Leaf leaf : node.values()) {
            if (leaf.output().required()
                    && leaf.member() instanceof DeclaredMember.Scalar scalar
                    && scalar.value().kind() == ValueKind.WORD) {
                String missing =
                        MemberExpressions.all(Stream.of("!(" + anyPresent(node) + ")", members.holds(leaf.output())));
                out.code("if (" + missing + ") o.missingField = " + key.substring(0, key.length() - 1) + ";");
            }
        }
    }

    private void firstOf(String key, List<Choice> choices) {
        boolean open = false;
        for (Choice choice : choices) {
            boolean always = choice.condition.equals(MemberExpressions.ALWAYS);
            if (open || !always) {
                out.code((open ? "} else " : "") + (always ? "{" : "if (" + choice.condition + ") {"));
                open = true;
            }
            out.literal(key);
            choice.write.run();
            if (always) {
                break;
            }
        }
        if (open) {
            out.code("}");
        }
    }

    private void object(OutputTree node) {
        out.literal("{");
        contents(node);
        out.close('}');
    }

    private void contents(OutputTree node) {
        node.children.forEach((name, child) -> node('"' + name + "\":", child));
        for (OutputTree.Leaf leaf : node.freeForm()) {
            DeclaredMember.FreeForm member = (DeclaredMember.FreeForm) leaf.member();
            String entries = "(o, b, p, r, " + members.entry(member) + ", tail, end";
            out.code("if (" + present(leaf) + ") p = FreeFormMembers."
                    + (member.registeredKeys()
                            ? "withNames" + entries + ", " + takenKeys(node)
                            : "withTextKeys" + entries)
                    + ");");
        }
    }

    private String takenKeys(OutputTree node) {
        return constants.name(
                "java.util.Set<String>",
                "java.util.Set.of(" + TableGenerator.quoted(node.children.keySet().stream()) + ")");
    }

    private void value(OutputTree.Leaf leaf) {
        FieldOutput output = leaf.output();
        if (output.constant() != null) {
            out.literal('"' + output.constant() + "\",");
        } else if (leaf.member() instanceof DeclaredMember.Items list) {
            items(list, output.form());
        } else {
            out.code("p = " + scalars.write((DeclaredMember.Scalar) leaf.member(), output.form()) + ";");
            out.literal(",");
        }
    }

    private void items(DeclaredMember.Items list, ValueForm form) {
        if (list.single() || form == ValueForm.FIRST) {
            itemAt(list, members.entry(list));
            return;
        }
        out.literal("[");
        out.code("for (int e = " + members.entry(list) + "; e < end; e = RecordLayout.nextEntry(r, e)) {");
        itemAt(list, "e");
        out.code("}");
        out.close(']');
    }

    private void itemAt(DeclaredMember.Items list, String entry) {
        out.code("switch (RecordLayout.entryIdOf(r[" + entry + "])) {");
        for (ItemType type : list.types()) {
            out.code("case " + type.entryId() + " -> p = item" + type.entryId() + "(o, b, p, r, " + entry
                    + ", tail, end);");
        }
        out.code("default -> {}");
        out.code("}");
    }

    private String present(OutputTree.Leaf leaf) {
        DeclaredMember member = leaf.member();
        ValueForm form = leaf.output().form();
        String formApplies = member instanceof DeclaredMember.Scalar scalar
                ? scalars.formApplies(scalar, form)
                : form == ValueForm.SEVERAL ? members.count(member) + " > 1" : MemberExpressions.ALWAYS;
        return MemberExpressions.all(Stream.of(members.isSet(member), members.holds(leaf.output()), formApplies));
    }

    private String anyPresent(OutputTree node) {
        List<String> conditions = node.descendants().map(this::present).toList();
        return conditions.contains(MemberExpressions.ALWAYS)
                ? MemberExpressions.ALWAYS
                : String.join(" || ", conditions);
    }

    private static Optional<String> placeholder(OutputTree.Leaf leaf) {
        if (!leaf.output().required()) {
            return Optional.empty();
        }
        if (leaf.member() instanceof DeclaredMember.Items list) {
            return list.single() ? Optional.empty() : Optional.of("[]");
        }
        return leaf.member() instanceof DeclaredMember.Scalar scalar
                ? ScalarExpressions.placeholder(scalar.value(), leaf.output())
                : Optional.empty();
    }
}
