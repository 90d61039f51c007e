package io.github.qlog4j.codegen.encoder;

import io.github.qlog4j.codegen.emit.JavaSource;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.ItemType;
import io.github.qlog4j.format.schema.OutputTree;
import io.github.qlog4j.format.schema.Schemas;
import io.github.qlog4j.writer.option.Schema;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Generates one schema's encoder: a method for each event and item type that turns record {@code r} at {@code at}
 * into JSON in {@code b} at {@code p}, with a comma after it, and returns the new position.
 */
final class EncoderGenerator {
    private static final String PARAMETERS = "ValueWriter o, byte[] b, int p, long[] r, int at";

    private final Schema schema;
    private final JavaSource source;
    private final Constants constants = new Constants();

    /** The items met so far, each with the list that it stands in. */
    private final Map<Integer, Map.Entry<ItemType, DeclaredMember.Items>> items = new TreeMap<>();

    EncoderGenerator(Schema schema) {
        this.schema = schema;
        source = new JavaSource("io.github.qlog4j.format.json", className(schema));
    }

    JavaSource generate(List<DeclaredEvent> events) {
        source.line("import io.github.qlog4j.format.record.RecordLayout;")
                .line("final class " + className(schema) + " implements EventEncoder {")
                .line("@Override")
                .line("public int encode(" + PARAMETERS + ") {")
                .line("return switch (RecordLayout.typeOf(r[at])) {");
        events.forEach(event -> source.line("case " + event.id() + " -> " + event.constant() + "(o, b, p, r, at);"));
        source.line("default -> throw new IllegalArgumentException(\"Not an event: \" + r[at]);")
                .line("};")
                .line("}");
        events.forEach(this::event);
        items.values().forEach(item -> item(item.getKey(), item.getValue()));
        constants.declare(source);
        return source.line("}");
    }

    private void event(DeclaredEvent event) {
        collectItems(event.members());
        DeclaredEvent.Name name = event.nameIn(schema);
        source.line("private static int " + event.constant() + "(" + PARAMETERS + ") {")
                .line("long m = RecordLayout.presenceOf(r[at]);")
                .line("int tail = RecordLayout.tailOf(r[at], at);")
                .line("int end = at + RecordLayout.lengthOf(r[at]);");
        OutputTree root = OutputTree.ofEvent(event.members(), name.custom() ? Schema.DRAFT_13 : schema);
        MemberExpressions members = new MemberExpressions(event.members());
        members.scan(source, "tail", List.of());
        new TreeWriter(source, members, constants).event(root, name.text());
        source.line("return p;").line("}");
    }

    private void item(ItemType item, DeclaredMember.Items list) {
        source.line("// " + item.name())
                .line("private static int item" + item.entryId() + "(" + PARAMETERS + ", int tail, int end) {");
        OutputTree root = OutputTree.of(item.members(), item.isCustomIn(schema) ? Schema.DRAFT_13 : schema);
        MemberExpressions members = new MemberExpressions(item.members());
        members.scan(source, "RecordLayout.nextEntry(r, at)", list.types());
        new TreeWriter(source, members, constants).item(root);
        source.line("return p;").line("}");
    }

    private void collectItems(List<DeclaredMember> members) {
        for (DeclaredMember member : members) {
            if (member instanceof DeclaredMember.Items list) {
                for (ItemType type : list.types()) {
                    items.put(type.entryId(), Map.entry(type, list));
                    collectItems(type.members());
                }
            }
        }
    }

    private static String className(Schema schema) {
        return "Encoder" + Schemas.label(schema).replace("draft-", "Draft").replace(".", "");
    }
}
