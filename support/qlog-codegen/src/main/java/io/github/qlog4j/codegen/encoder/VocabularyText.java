package io.github.qlog4j.codegen.encoder;

import io.github.qlog4j.codegen.model.DeclaredApi;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.codegen.model.SetterCall;
import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.DeclaredValue;
import io.github.qlog4j.format.schema.EnumWords;
import io.github.qlog4j.format.schema.ValueKind;
import io.github.qlog4j.format.schema.ValuePrivacy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;

/** Describes the words of every record, in the lines that the {@code DeclaredApi} of {@code qlog-format} reads. */
final class VocabularyText {
    private static final int MEMBER_KIND_BITS = 2;

    private VocabularyText() {}

    static List<String> lines(DeclaredApi vocabulary) {
        List<String> lines = new ArrayList<>();
        vocabulary
                .enums()
                .forEach(words -> lines.add("enum " + words.name() + " "
                        + words.words().stream().map(EnumWords.Word::text).collect(Collectors.joining(" "))));
        Map<Integer, String> entries = new TreeMap<>();
        for (DeclaredEvent event : vocabulary.events()) {
            lines.add("event " + event.id() + " " + event.constant() + " 0"
                    + event.slots().stream().map(VocabularyText::field).collect(Collectors.joining()));
            Stream.concat(Stream.of(event.begin()), event.setters().stream())
                    .filter(call -> call.effect() != SetterCall.Effect.SET_SLOTS)
                    .forEach(call -> entries.putIfAbsent(call.entryId(), entry(call, event)));
        }
        lines.addAll(entries.values());
        return lines;
    }

    private static String entry(SetterCall call, DeclaredEvent event) {
        ExecutableElement method = call.overloads().get(0);
        String idAndName = call.entryId() + " "
                + Objects.requireNonNull(method.getEnclosingElement()).getSimpleName() + "." + method.getSimpleName();
        if (call.effect() == SetterCall.Effect.ADD_MEMBER) {
            return "member " + idAndName + " " + MEMBER_KIND_BITS + " key:"
                    + coding(call.values().get(0)) + " value:member_value";
        }
        List<DeclaredValue> words = call.values().stream()
                .filter(value -> value.kind() != ValueKind.BOOLEAN)
                .toList();
        return (isItem(call.entryId(), event.members()) ? "item " : "detail ") + idAndName + " "
                + (call.values().size() - words.size())
                + words.stream().map(VocabularyText::field).collect(Collectors.joining());
    }

    private static boolean isItem(int entryId, List<DeclaredMember> members) {
        return members.stream()
                .filter(DeclaredMember.Items.class::isInstance)
                .flatMap(list -> ((DeclaredMember.Items) list).types().stream())
                .anyMatch(type -> type.entryId() == entryId || isItem(entryId, type.members()));
    }

    private static String field(DeclaredValue value) {
        String field = " " + value.name() + ":" + coding(value) + qualifier(value);
        return value.kind() == ValueKind.RANGE ? field + " " + value.name() + "End:range_end" : field;
    }

    private static String coding(DeclaredValue value) {
        return value.kind().isBlob()
                ? "bytes"
                : value.kind() == ValueKind.WORD ? "word" : value.kind() == ValueKind.DURATION ? "duration" : "number";
    }

    private static String qualifier(DeclaredValue value) {
        EnumWords words = value.words();
        if (words != null) {
            return ":" + words.name();
        }
        if (value.kind() == ValueKind.IPV4 || value.kind() == ValueKind.IPV6) {
            return ":address";
        }
        return value.privacy() == ValuePrivacy.PUBLIC || value.privacy() == ValuePrivacy.SECRET
                ? ""
                : ":" + value.privacy().name().toLowerCase(Locale.ROOT);
    }
}
