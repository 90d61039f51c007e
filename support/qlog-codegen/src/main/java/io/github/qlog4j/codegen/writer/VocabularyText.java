package io.github.qlog4j.codegen.writer;

import io.github.qlog4j.codegen.model.Call;
import io.github.qlog4j.codegen.model.EventType;
import io.github.qlog4j.codegen.model.Kind;
import io.github.qlog4j.codegen.model.Member;
import io.github.qlog4j.codegen.model.Privacy;
import io.github.qlog4j.codegen.model.Value;
import io.github.qlog4j.codegen.model.Vocabulary;
import io.github.qlog4j.codegen.model.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;

/** Describes the words of every record, in the lines that the {@code Vocabulary} of {@code qlog-format} reads. */
final class VocabularyText {
    private static final int MEMBER_KIND_BITS = 2;

    private VocabularyText() {}

    static List<String> lines(Vocabulary vocabulary) {
        List<String> lines = new ArrayList<>();
        vocabulary
                .enums()
                .forEach(words -> lines.add("enum " + words.name() + " "
                        + words.words().stream().map(Words.Word::text).collect(Collectors.joining(" "))));
        Map<Integer, String> entries = new TreeMap<>();
        for (EventType event : vocabulary.events()) {
            lines.add("event " + event.id() + " " + event.constant() + " 0"
                    + event.slots().stream().map(VocabularyText::field).collect(Collectors.joining()));
            Stream.concat(Stream.of(event.begin()), event.setters().stream())
                    .filter(call -> call.effect() != Call.Effect.SET_SLOTS)
                    .forEach(call -> entries.putIfAbsent(call.entryId(), entry(call, event)));
        }
        lines.addAll(entries.values());
        return lines;
    }

    private static String entry(Call call, EventType event) {
        ExecutableElement method = call.overloads().get(0);
        String idAndName = call.entryId() + " "
                + Objects.requireNonNull(method.getEnclosingElement()).getSimpleName() + "." + method.getSimpleName();
        if (call.effect() == Call.Effect.ADD_MEMBER) {
            return "member " + idAndName + " " + MEMBER_KIND_BITS + " key:"
                    + coding(call.values().get(0)) + " value:member_value";
        }
        List<Value> words = call.values().stream()
                .filter(value -> value.kind() != Kind.BOOLEAN)
                .toList();
        return (isItem(call.entryId(), event.members()) ? "item " : "detail ") + idAndName + " "
                + (call.values().size() - words.size())
                + words.stream().map(VocabularyText::field).collect(Collectors.joining());
    }

    private static boolean isItem(int entryId, List<Member> members) {
        return members.stream()
                .filter(Member.Items.class::isInstance)
                .flatMap(list -> ((Member.Items) list).types().stream())
                .anyMatch(type -> type.entryId() == entryId || isItem(entryId, type.members()));
    }

    private static String field(Value value) {
        String field = " " + value.name() + ":" + coding(value) + qualifier(value);
        return value.kind() == Kind.RANGE ? field + " " + value.name() + "End:range_end" : field;
    }

    private static String coding(Value value) {
        return value.kind().isBlob()
                ? "bytes"
                : value.kind() == Kind.WORD ? "word" : value.kind() == Kind.DURATION ? "duration" : "number";
    }

    private static String qualifier(Value value) {
        Words words = value.words();
        if (words != null) {
            return ":" + words.name();
        }
        if (value.kind() == Kind.IPV4 || value.kind() == Kind.IPV6) {
            return ":address";
        }
        return value.privacy() == Privacy.PUBLIC || value.privacy() == Privacy.SECRET
                ? ""
                : ":" + value.privacy().name().toLowerCase(Locale.ROOT);
    }
}
