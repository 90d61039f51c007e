package io.github.qlog4j.codegen.writer;

import io.github.qlog4j.codegen.model.Draft;
import io.github.qlog4j.codegen.model.Member;
import io.github.qlog4j.codegen.model.Output;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The outputs of an event or item in one schema, merged by their paths into the shape of the JSON. */
final class Node {
    /** One output, with the member that it writes. */
    record Leaf(Member member, Output output) {}

    final Map<String, Node> children = new LinkedHashMap<>();

    /** The values that can stand here; the first that is present is written. */
    final List<Leaf> values = new ArrayList<>();

    /** The free-form members that join the children. */
    final List<Leaf> freeForm = new ArrayList<>();

    boolean required;

    static Node ofEvent(List<Member> members, Draft draft) {
        Node event = new Node();
        Node data = event.child(new Output.Key("data", true));
        leaves(members, draft).forEach(leaf -> (leaf.output.besideData() ? event : data).add(leaf));
        // The name comes first, also where it is a value that the caller gave.
        event.children.put("data", event.children.remove("data"));
        return event;
    }

    static Node ofItem(List<Member> members, Draft draft) {
        Node item = new Node();
        leaves(members, draft).forEach(item::add);
        return item;
    }

    boolean isObject() {
        return values.isEmpty();
    }

    Stream<Leaf> descendants() {
        return Stream.of(
                        values.stream(),
                        freeForm.stream(),
                        children.values().stream().flatMap(Node::descendants))
                .flatMap(leaves -> leaves);
    }

    private static Stream<Leaf> leaves(List<Member> members, Draft draft) {
        return members.stream()
                .flatMap(member -> member.placement().in(draft).stream().map(output -> new Leaf(member, output)));
    }

    private void add(Leaf leaf) {
        Node node = this;
        for (Output.Key key : leaf.output.path()) {
            node = node.child(key);
        }
        (leaf.member instanceof Member.FreeForm ? node.freeForm : node.values).add(leaf);
    }

    private Node child(Output.Key key) {
        Node child = children.computeIfAbsent(key.name(), name -> new Node());
        child.required |= key.required();
        return child;
    }
}
