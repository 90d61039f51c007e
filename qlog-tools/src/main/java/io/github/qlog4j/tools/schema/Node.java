package io.github.qlog4j.tools.schema;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The outputs of a shape in one schema, merged by their paths into the form of the JSON. */
final class Node {
    record Leaf(Member member, Output output) {}

    final Map<String, Node> children = new LinkedHashMap<>();
    /** The values that can stand here; the first that is present is written. */
    final List<Leaf> leaves = new ArrayList<>();

    boolean required;

    Node(List<Member> members, Draft draft) {
        for (Member member : members) {
            for (Output output : member.in(draft)) {
                Node node = this;
                for (int i = 0; i < output.path().size(); i++) {
                    node = node.children.computeIfAbsent(output.path().get(i), key -> new Node(List.of(), draft));
                    node.required |= output.requiredKeys().get(i);
                }
                node.leaves.add(new Leaf(member, output));
            }
        }
    }
}
