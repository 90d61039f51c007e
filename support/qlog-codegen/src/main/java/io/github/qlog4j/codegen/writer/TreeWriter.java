package io.github.qlog4j.codegen.writer;

import io.github.qlog4j.codegen.emit.Source;
import io.github.qlog4j.codegen.model.Form;
import io.github.qlog4j.codegen.model.ItemType;
import io.github.qlog4j.codegen.model.Kind;
import io.github.qlog4j.codegen.model.Member;
import io.github.qlog4j.codegen.model.Output;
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
    private final Members members;
    private final Scalars scalars;
    private final Constants constants;

    TreeWriter(Source source, Members members, Constants constants) {
        this.members = members;
        this.constants = constants;
        out = new Fragments(source);
        scalars = new Scalars(members);
    }

    /** Writes the members of the event object, but not its braces or time. */
    void event(Node root, String name) {
        out.literal(name.isEmpty() ? "" : "\"name\":\"" + name + "\",");
        if (!name.isEmpty()) {
            node("\"data\":", Objects.requireNonNull(root.children.remove("data")));
        }
        contents(root);
        out.flush();
    }

    void item(Node root) {
        root.required = true;
        node("", root);
        out.flush();
    }

    private void node(String key, Node node) {
        List<Choice> choices = new ArrayList<>();
        if (node.isObject()) {
            choices.add(new Choice(node.required ? Members.ALWAYS : anyPresent(node), () -> object(node)));
        }
        node.values.forEach(leaf -> choices.add(new Choice(present(leaf), () -> value(leaf))));
        for (Node.Leaf leaf : node.values) {
            placeholder(leaf)
                    .ifPresent(json ->
                            choices.add(new Choice(members.holds(leaf.output()), () -> out.literal(json + ","))));
        }
        firstOf(key, choices);
        if (node.values.stream().allMatch(leaf -> placeholder(leaf).isEmpty())) {
            noteIfMissing(key, node);
        }
    }

    /** A required word that is null has no stand-in where the schema lacks "unknown", so the writer is told. */
    private void noteIfMissing(String key, Node node) {
        for (Node.Leaf leaf : node.values) {
            if (leaf.output().required()
                    && leaf.member() instanceof Member.Scalar scalar
                    && scalar.value().kind() == Kind.WORD) {
                String missing = Members.all(Stream.of("!(" + anyPresent(node) + ")", members.holds(leaf.output())));
                out.code("if (" + missing + ") o.missingField = " + key.substring(0, key.length() - 1) + ";");
            }
        }
    }

    private void firstOf(String key, List<Choice> choices) {
        boolean open = false;
        for (Choice choice : choices) {
            boolean always = choice.condition.equals(Members.ALWAYS);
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

    private void object(Node node) {
        out.literal("{");
        contents(node);
        out.close('}');
    }

    private void contents(Node node) {
        node.children.forEach((name, child) -> node('"' + name + "\":", child));
        for (Node.Leaf leaf : node.freeForm) {
            Member.FreeForm member = (Member.FreeForm) leaf.member();
            String entries = "(o, b, p, r, " + members.entry(member) + ", tail, end";
            out.code("if (" + present(leaf) + ") p = FreeForm."
                    + (member.registeredKeys()
                            ? "withNames" + entries + ", " + takenKeys(node)
                            : "withTextKeys" + entries)
                    + ");");
        }
    }

    private String takenKeys(Node node) {
        return constants.name(
                "java.util.Set<String>", "java.util.Set.of(" + Tables.quoted(node.children.keySet().stream()) + ")");
    }

    private void value(Node.Leaf leaf) {
        Output output = leaf.output();
        if (output.constant() != null) {
            out.literal('"' + output.constant() + "\",");
        } else if (leaf.member() instanceof Member.Items list) {
            items(list, output.form());
        } else {
            out.code("p = " + scalars.write((Member.Scalar) leaf.member(), output.form()) + ";");
            out.literal(",");
        }
    }

    private void items(Member.Items list, Form form) {
        if (list.single() || form == Form.FIRST) {
            itemAt(list, members.entry(list));
            return;
        }
        out.literal("[");
        out.code("for (int e = " + members.entry(list) + "; e < end; e = Layout.nextEntry(r, e)) {");
        itemAt(list, "e");
        out.code("}");
        out.close(']');
    }

    private void itemAt(Member.Items list, String entry) {
        out.code("switch (Layout.entryIdOf(r[" + entry + "])) {");
        for (ItemType type : list.types()) {
            out.code("case " + type.entryId() + " -> p = item" + type.entryId() + "(o, b, p, r, " + entry
                    + ", tail, end);");
        }
        out.code("default -> {}");
        out.code("}");
    }

    private String present(Node.Leaf leaf) {
        Member member = leaf.member();
        Form form = leaf.output().form();
        String formApplies = member instanceof Member.Scalar scalar
                ? scalars.formApplies(scalar, form)
                : form == Form.SEVERAL ? members.count(member) + " > 1" : Members.ALWAYS;
        return Members.all(Stream.of(members.isSet(member), members.holds(leaf.output()), formApplies));
    }

    private String anyPresent(Node node) {
        List<String> conditions = node.descendants().map(this::present).toList();
        return conditions.contains(Members.ALWAYS) ? Members.ALWAYS : String.join(" || ", conditions);
    }

    private static Optional<String> placeholder(Node.Leaf leaf) {
        if (!leaf.output().required()) {
            return Optional.empty();
        }
        if (leaf.member() instanceof Member.Items list) {
            return list.single() ? Optional.empty() : Optional.of("[]");
        }
        return leaf.member() instanceof Member.Scalar scalar
                ? Scalars.placeholder(scalar.value(), leaf.output())
                : Optional.empty();
    }
}
