package io.github.qlog4j.tools.schema;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The declaration of an event or of an item of a list. */
final class Shape {
    /** In the order of reading: what a condition asks about comes before the rest. */
    final List<Member> members;

    /** The constants that mark an item of this type, the one that names it first. */
    final List<Output> tags;

    private final Set<Draft> lacking;
    private final List<Node> trees;

    /** The schemas that lack the event or item write it with the fields of draft-13. */
    Shape(List<Member> declared, Set<Draft> lacking) {
        this.lacking = lacking;
        Set<String> asked = declared.stream()
                .flatMap(member -> Arrays.stream(Draft.values()).flatMap(draft -> member.in(draft).stream()))
                .flatMap(output -> output.condition().stream())
                .map(Output.Term::member)
                .collect(Collectors.toSet());
        members = declared.stream()
                .sorted(Comparator.comparing(member -> !asked.contains(member.name)))
                .toList();
        tags = declared.stream()
                .filter(member -> member.kind == Kind.TAG)
                .flatMap(member -> member.in(Draft.V13).stream())
                .toList();
        trees = Arrays.stream(Draft.values())
                .map(draft -> new Node(declared, layoutIn(draft)))
                .toList();
    }

    boolean isCustomIn(Draft draft) {
        return lacking.contains(draft);
    }

    /** The schema whose outputs apply. */
    Draft layoutIn(Draft draft) {
        return isCustomIn(draft) ? Draft.V13 : draft;
    }

    Node treeIn(Draft draft) {
        return draft.pick(trees);
    }
}
