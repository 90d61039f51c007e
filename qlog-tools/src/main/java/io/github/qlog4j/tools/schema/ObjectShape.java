package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.OutputTree;
import io.github.qlog4j.format.schema.Schemas;
import io.github.qlog4j.format.schema.ValueKind;
import io.github.qlog4j.writer.option.Schema;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The members of an event or of a list's item, arranged for reading and writing its JSON. They are compared by
 * identity.
 */
final class ObjectShape {
    /** In the order of reading: what a condition asks about comes before the rest. */
    final List<DeclaredMember> members;

    /** The constants that mark an item of this type, the one that names it first. */
    final List<FieldOutput> tags;

    private final Set<Schema> lacking;
    private final List<OutputTree> trees;

    /** The schemas that lack the event or item write it with the fields of draft-13. */
    ObjectShape(List<DeclaredMember> declared, Set<Schema> lacking) {
        this.lacking = lacking;
        Set<String> asked = declared.stream()
                .flatMap(member -> Arrays.stream(Schema.values()).flatMap(schema -> member.in(schema).stream()))
                .flatMap(output -> output.condition().stream())
                .map(FieldOutput.Term::member)
                .collect(Collectors.toSet());
        members = declared.stream()
                .sorted(Comparator.comparing(member -> !asked.contains(member.name())))
                .toList();
        tags = declared.stream()
                .filter(member -> member.kind() == ValueKind.TAG)
                .flatMap(member -> member.in(Schema.DRAFT_13).stream())
                .toList();
        trees = Arrays.stream(Schema.values())
                .map(schema -> OutputTree.of(declared, layoutIn(schema)))
                .toList();
    }

    boolean isCustomIn(Schema schema) {
        return lacking.contains(schema);
    }

    /** The schema whose outputs apply. */
    Schema layoutIn(Schema schema) {
        return isCustomIn(schema) ? Schema.DRAFT_13 : schema;
    }

    OutputTree treeIn(Schema schema) {
        return Schemas.pick(schema, trees);
    }
}
