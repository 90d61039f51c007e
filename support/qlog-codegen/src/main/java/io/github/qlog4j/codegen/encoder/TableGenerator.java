package io.github.qlog4j.codegen.encoder;

import io.github.qlog4j.codegen.emit.JavaSource;
import io.github.qlog4j.codegen.model.DeclaredApi;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.format.schema.DeclaredValue;
import io.github.qlog4j.format.schema.EnumWords;
import io.github.qlog4j.format.schema.ValuePrivacy;
import io.github.qlog4j.writer.option.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generates the constants through which the writer's own code refers to events, slots and words. */
final class TableGenerator {
    private TableGenerator() {}

    static JavaSource eventTable(DeclaredApi vocabulary) {
        JavaSource source = new JavaSource("io.github.qlog4j.format.record", "EventTable")
                .line("public final class EventTable {")
                .line("private EventTable() {}");
        for (DeclaredEvent event : vocabulary.events()) {
            source.line("public static final int " + event.constant() + " = " + event.id() + ";");
            List<DeclaredValue> slots = event.slots();
            for (DeclaredValue slot : slots) {
                source.line("public static final int " + event.constant() + "__" + DeclaredEvent.constantOf(slot.name())
                        + " = " + slots.indexOf(slot) + ";");
            }
        }
        source.line("/** What the numbers in this release's records stand for. */")
                .line("public static final RecordVocabulary VOCABULARY = new RecordVocabulary(\"\"");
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
                .line("return (RecordLayout.presenceOf(head) >>> TUPLE_SLOTS[RecordLayout.typeOf(head)] & 1) != 0;")
                .line("}")
                .line("public static boolean hasHeaderValues(int type) {")
                .line("return "
                        + vocabulary.events().stream()
                                .filter(TableGenerator::hasHeaderValues)
                                .map(event -> "type == " + event.constant())
                                .collect(Collectors.joining(" || "))
                        + ";")
                .line("}")
                .line("private static final String[][] NAMES = {");
        for (DeclaredEvent event : vocabulary.standardEvents()) {
            Stream<String> names = Arrays.stream(Schema.values())
                    .map(schema -> event.nameIn(schema).text());
            source.line("{" + quoted(names) + "},");
        }
        return source.line("};")
                .line("/** A standard event's names in 0.3, draft-10 and draft-13. */")
                .line(
                        "public static java.util.List<String> namesOf(int type) { return java.util.List.of(NAMES[type]); }")
                .line("}");
    }

    static JavaSource wordTable(DeclaredApi vocabulary) {
        JavaSource source = new JavaSource("io.github.qlog4j.format.json", "WordTable")
                .line("final class WordTable {")
                .line("private WordTable() {}")
                .line("static final byte[][] NONE = {};");
        for (EnumWords words : vocabulary.enums()) {
            source.line("static final byte[][] " + words.name() + " = JsonTokens.quoted("
                    + quoted(words.words().stream().map(EnumWords.Word::text)) + ");");
        }
        return source.line("}");
    }

    private static boolean hasHeaderValues(DeclaredEvent event) {
        return event.setters().stream()
                .flatMap(call -> call.values().stream())
                .anyMatch(value -> value.privacy() == ValuePrivacy.HEADER_VALUE);
    }

    static String quoted(Stream<String> texts) {
        return texts.map(text -> '"' + text + '"').collect(Collectors.joining(", "));
    }
}
