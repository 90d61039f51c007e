package io.github.qlog4j.codegen.writer;

import io.github.qlog4j.codegen.emit.Source;
import io.github.qlog4j.codegen.model.Draft;
import io.github.qlog4j.codegen.model.EventType;
import io.github.qlog4j.codegen.model.ItemType;
import io.github.qlog4j.codegen.model.Member;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Generates one schema's encoder: a method for each event and item type that turns record {@code r} at {@code at}
 * into JSON in {@code b} at {@code p}, with a comma after it, and returns the new position.
 */
final class EncoderGenerator {
    private static final String PARAMETERS = "ValueWriter o, byte[] b, int p, long[] r, int at";

    private final Draft draft;
    private final Source source;
    private final Constants constants = new Constants();

    /** The items met so far, each with the list that it stands in. */
    private final Map<Integer, Map.Entry<ItemType, Member.Items>> items = new TreeMap<>();

    EncoderGenerator(Draft draft) {
        this.draft = draft;
        source = new Source("io.github.qlog4j.writer.json", "Encoder" + draft);
    }

    Source generate(List<EventType> events) {
        source.line("import io.github.qlog4j.format.record.Layout;")
                .line("final class Encoder" + draft + " implements EventEncoder {")
                .line("@Override")
                .line("public int encode(" + PARAMETERS + ") {")
                .line("return switch (Layout.typeOf(r[at])) {");
        events.forEach(event -> source.line("case " + event.id() + " -> " + event.constant() + "(o, b, p, r, at);"));
        source.line("default -> throw new IllegalArgumentException(\"Not an event: \" + r[at]);")
                .line("};")
                .line("}");
        events.forEach(this::event);
        items.values().forEach(item -> item(item.getKey(), item.getValue()));
        constants.declare(source);
        return source.line("}");
    }

    private void event(EventType event) {
        collectItems(event.members());
        EventType.Name name = event.nameIn(draft);
        source.line("private static int " + event.constant() + "(" + PARAMETERS + ") {")
                .line("long m = Layout.presenceOf(r[at]);")
                .line("int tail = Layout.tailOf(r[at], at);")
                .line("int end = at + Layout.lengthOf(r[at]);");
        Node root = Node.ofEvent(event.members(), name.custom() ? Draft.V13 : draft);
        Members members = new Members(event.members());
        members.scan(source, "tail", List.of());
        new TreeWriter(source, members, constants).event(root, name.text());
        source.line("return p;").line("}");
    }

    private void item(ItemType item, Member.Items list) {
        source.line("// " + item.name())
                .line("private static int item" + item.entryId() + "(" + PARAMETERS + ", int tail, int end) {");
        Node root = Node.ofItem(item.members(), item.isCustomIn(draft) ? Draft.V13 : draft);
        Members members = new Members(item.members());
        members.scan(source, "Layout.nextEntry(r, at)", list.types());
        new TreeWriter(source, members, constants).item(root);
        source.line("return p;").line("}");
    }

    private void collectItems(List<Member> members) {
        for (Member member : members) {
            if (member instanceof Member.Items list) {
                for (ItemType type : list.types()) {
                    items.put(type.entryId(), Map.entry(type, list));
                    collectItems(type.members());
                }
            }
        }
    }
}
