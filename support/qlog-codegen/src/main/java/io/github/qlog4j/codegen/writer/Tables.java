package io.github.qlog4j.codegen.writer;

import io.github.qlog4j.codegen.emit.Source;
import io.github.qlog4j.codegen.model.Draft;
import io.github.qlog4j.codegen.model.EventType;
import io.github.qlog4j.codegen.model.Privacy;
import io.github.qlog4j.codegen.model.Value;
import io.github.qlog4j.codegen.model.Vocabulary;
import io.github.qlog4j.codegen.model.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generates the constants through which the writer's own code refers to events, slots and words. */
final class Tables {
    private Tables() {}

    static Source eventTable(Vocabulary vocabulary) {
        Source source = new Source("io.github.qlog4j.writer.record", "EventTable")
                .line("import io.github.qlog4j.format.record.Layout;")
                .line("import io.github.qlog4j.format.record.Vocabulary;")
                .line("public final class EventTable {")
                .line("private EventTable() {}");
        for (EventType event : vocabulary.events()) {
            source.line("public static final int " + event.constant() + " = " + event.id() + ";");
            List<Value> slots = event.slots();
            for (Value slot : slots) {
                source.line("public static final int " + event.constant() + "__" + EventType.constantOf(slot.name())
                        + " = " + slots.indexOf(slot) + ";");
            }
        }
        source.line("/** What the numbers in this release's records stand for. */")
                .line("public static final Vocabulary VOCABULARY = new Vocabulary(\"\"");
        String separator = "";
        for (String line : VocabularyText.lines(vocabulary)) {
            source.line("+ \"" + separator + line + "\"");
            separator = "\\n";
        }
        source.line(");");
        source.line("private static final int[] TUPLE_SLOTS = {");
        vocabulary.events().forEach(event -> source.line(event.constant() + "__TUPLE,"));
        source.line("};")
                .line("/** Whether the event with this head names its own network path. */")
                .line("public static boolean hasTuple(long head) {")
                .line("return (Layout.presenceOf(head) >>> TUPLE_SLOTS[Layout.typeOf(head)] & 1) != 0;")
                .line("}")
                .line("public static boolean hasHeaderValues(int type) {")
                .line("return "
                        + vocabulary.events().stream()
                                .filter(Tables::hasHeaderValues)
                                .map(event -> "type == " + event.constant())
                                .collect(Collectors.joining(" || "))
                        + ";")
                .line("}")
                .line("private static final String[][] NAMES = {");
        for (EventType event : vocabulary.standardEvents()) {
            Stream<String> names = Arrays.stream(Draft.values())
                    .map(draft -> event.nameIn(draft).text());
            source.line("{" + quoted(names) + "},");
        }
        return source.line("};")
                .line("/** A standard event's names in 0.3, draft-10 and draft-13. */")
                .line(
                        "public static java.util.List<String> namesOf(int type) { return java.util.List.of(NAMES[type]); }")
                .line("}");
    }

    static Source wordTable(Vocabulary vocabulary) {
        Source source = new Source("io.github.qlog4j.writer.json", "WordTable")
                .line("final class WordTable {")
                .line("private WordTable() {}")
                .line("static final byte[][] NONE = {};");
        for (Words words : vocabulary.enums()) {
            source.line("static final byte[][] " + words.name() + " = Json.quoted("
                    + quoted(words.words().stream().map(Words.Word::text)) + ");");
        }
        return source.line("}");
    }

    private static boolean hasHeaderValues(EventType event) {
        return event.setters().stream()
                .flatMap(call -> call.values().stream())
                .anyMatch(value -> value.privacy() == Privacy.HEADER_VALUE);
    }

    static String quoted(Stream<String> texts) {
        return texts.map(text -> '"' + text + '"').collect(Collectors.joining(", "));
    }
}
