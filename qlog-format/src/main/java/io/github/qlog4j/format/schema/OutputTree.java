package io.github.qlog4j.format.schema;

import io.github.qlog4j.writer.option.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The outputs of an event or item in one schema, merged by their paths into the shape of the JSON. */
public final class OutputTree {
    /** One output, with the member that it writes. */
    public record Leaf(DeclaredMember member, FieldOutput output) {}

    public final Map<String, OutputTree> children = new LinkedHashMap<>();

    /** What can stand here. Of several values, the first that is present is written. */
    public final List<Leaf> leaves = new ArrayList<>();

    private boolean required;

    private OutputTree() {}

    /** For the members of an item, or those of an event whose paths start in the event object. */
    public static OutputTree of(List<DeclaredMember> members, Schema schema) {
        return of(members, schema, UnaryOperator.identity());
    }

    public static OutputTree ofEvent(List<DeclaredMember> members, Schema schema) {
        OutputTree event = of(members, schema, FieldOutput::fromEventObject);
        // Every event has data, and it comes last, also where the name is a value that the caller gave.
        OutputTree data = event.child("data", true);
        event.children.remove("data");
        event.children.put("data", data);
        return event;
    }

    /** Whether its object must have it. */
    public boolean isRequired() {
        return required;
    }

    /** The leaves that are the whole value here. */
    public List<Leaf> values() {
        return leaves.stream()
                .filter(leaf -> !(leaf.member instanceof DeclaredMember.FreeForm))
                .toList();
    }

    /** The leaves whose members join the children. */
    public List<Leaf> freeForm() {
        return leaves.stream()
                .filter(leaf -> leaf.member instanceof DeclaredMember.FreeForm)
                .toList();
    }

    public Stream<Leaf> descendants() {
        return Stream.of(
                        values().stream(),
                        freeForm().stream(),
                        children.values().stream().flatMap(OutputTree::descendants))
                .flatMap(some -> some);
    }

    private static OutputTree of(List<DeclaredMember> members, Schema schema, UnaryOperator<FieldOutput> placing) {
        OutputTree root = new OutputTree();
        for (DeclaredMember member : members) {
            for (FieldOutput output : member.in(schema)) {
                FieldOutput placed = placing.apply(output);
                OutputTree node = root;
                for (int i = 0; i < placed.path().size(); i++) {
                    node = node.child(
                            placed.path().get(i), placed.requiredKeys().get(i));
                }
                node.leaves.add(new Leaf(member, output));
            }
        }
        return root;
    }

    private OutputTree child(String key, boolean isRequired) {
        OutputTree child = children.computeIfAbsent(key, name -> new OutputTree());
        child.required |= isRequired;
        return child;
    }
}
