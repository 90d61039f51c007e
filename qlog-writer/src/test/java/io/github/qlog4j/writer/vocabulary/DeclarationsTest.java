package io.github.qlog4j.writer.vocabulary;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.EnumWords;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.ItemType;
import io.github.qlog4j.format.schema.Schemas;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.StrictJson;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds what the declarations say each schema has, lacks and requires against the drafts' own definitions. */
class DeclarationsTest {
    private final Set<String> mismatches = new TreeSet<>();
    private JsonObject definitions;
    private Schema draft;

    @ParameterizedTest
    @EnumSource
    void theDeclarationsAgreeWithTheDrafts(Schema tested) throws IOException {
        draft = tested;
        JsonObject schema = StrictJson.parse(
                        Files.readString(Outside.shared("conformance/schemas/" + Schemas.label(draft) + ".json")))
                .getAsJsonObject();
        definitions = schema.getAsJsonObject("$defs");
        JsonObject events = schema.getAsJsonObject("x-events");
        Set<String> declared = new TreeSet<>();
        for (DeclaredEvent event : Declared.VOCABULARY.standardEvents()) {
            DeclaredEvent.Name name = event.nameIn(draft);
            if (!name.custom()) {
                declared.add(name.text());
                check(
                        name.text(),
                        event.members(),
                        arms(events.get(name.text())).toList());
            }
        }

        assertEquals(new TreeSet<>(events.keySet()), declared);
        assertEquals(Set.of(), mismatches);
    }

    private void check(String place, List<DeclaredMember> members, List<JsonObject> types) {
        for (DeclaredMember member : members) {
            for (FieldOutput output : member.placement().in(draft)) {
                if (!output.besideData() && !(member instanceof DeclaredMember.FreeForm)) {
                    check(place, member, output, types);
                }
            }
        }
    }

    private void check(String place, DeclaredMember member, FieldOutput output, List<JsonObject> types) {
        String where = place + output.path();
        List<JsonObject> found = types;
        boolean required = false;
        for (String key : output.path()) {
            List<JsonObject> holders = found.stream()
                    .filter(type -> type.has("properties")
                            && type.getAsJsonObject("properties").has(key))
                    .toList();
            required = holders.stream()
                    .anyMatch(type -> type.get("required").toString().contains('"' + key + '"'));
            found = holders.stream()
                    .flatMap(type -> arms(type.getAsJsonObject("properties").get(key)))
                    .toList();
        }
        expect(found.isEmpty() == output.custom(), where + " custom");
        if (found.isEmpty()) {
            return;
        }
        expect(required == output.required() || !output.condition().isEmpty(), where + " required");
        if (member instanceof DeclaredMember.Items list) {
            List<JsonObject> items = found.stream()
                    .flatMap(type -> type.has("items") ? arms(type.get("items")) : Stream.of(type))
                    .toList();
            list.types().forEach(type -> checkItem(where, type, items));
        } else if (member instanceof DeclaredMember.Scalar scalar) {
            checkValue(where, scalar, output, found);
        }
    }

    private void checkItem(String where, ItemType type, List<JsonObject> items) {
        List<FieldOutput> tags = type.members().get(0).placement().in(draft);
        List<JsonObject> matching = items.stream()
                .filter(item -> tags.isEmpty()
                        || item.toString().contains("[\"" + tags.get(0).constant() + "\"]"))
                .toList();
        if (!type.name().equals("customFrame")) {
            expect(matching.isEmpty() == type.isCustomIn(draft), where + type.name() + " custom");
            if (!matching.isEmpty()) {
                check(where + type.name(), type.members(), matching);
            }
        }
    }

    private void checkValue(String where, DeclaredMember.Scalar member, FieldOutput output, List<JsonObject> types) {
        EnumWords words = member.value().words();
        String text = types.toString();
        for (EnumWords.Word word :
                words == null || !text.contains("enum") ? List.<EnumWords.Word>of() : words.words()) {
            expect(word.schemas().contains(draft) == text.contains('"' + word.text() + '"'), where + " " + word.text());
        }
        if (text.contains("\"maximum\"") && !member.value().kind().isCode()) {
            String maximum = switch (output.form()) {
                case U8 -> "255";
                case U16 -> "65535";
                case U32 -> "4294967295";
                default -> "18446744073709551615";
            };
            expect(text.contains("\"maximum\":" + maximum + "}"), where + " range");
        }
    }

    private Stream<JsonObject> arms(JsonElement type) {
        JsonObject object = type.getAsJsonObject();
        if (object.has("$ref")) {
            return arms(definitions.get(object.get("$ref").getAsString().replace("#/$defs/", "")));
        }
        return object.has("anyOf")
                ? object.getAsJsonArray("anyOf").asList().stream().flatMap(this::arms)
                : Stream.of(object);
    }

    private void expect(boolean holds, String what) {
        if (!holds) {
            mismatches.add(what);
        }
    }
}
