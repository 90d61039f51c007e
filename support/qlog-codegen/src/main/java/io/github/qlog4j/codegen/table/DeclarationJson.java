package io.github.qlog4j.codegen.table;

import io.github.qlog4j.codegen.model.DeclaredApi;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.EnumWords;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.ItemType;
import io.github.qlog4j.format.schema.Schemas;
import io.github.qlog4j.writer.option.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The model as JSON. Whatever differs between the schemas is an array in the order of {@link Schema}. */
final class DeclarationJson {
    private final Map<Integer, JsonObject> items = new TreeMap<>();

    private DeclarationJson() {}

    static String names(DeclaredApi vocabulary) {
        return JsonObject.array(vocabulary.standardEvents().stream()
                .map(event -> JsonObject.texts(
                        schemas().map(schema -> event.nameIn(schema).text()))));
    }

    /** The events by their newest name, which is empty for the custom event; the items by their id; the enums. */
    static String shapes(DeclaredApi vocabulary) {
        DeclarationJson tables = new DeclarationJson();
        JsonObject events = new JsonObject();
        for (DeclaredEvent event : vocabulary.events()) {
            events.json(
                    event.isUserDefined() ? "" : event.nameIn(Schema.DRAFT_13).text(),
                    tables.shape(event.members(), schema -> event.nameIn(schema).custom(), true));
        }
        JsonObject items = new JsonObject();
        tables.items.forEach((id, item) -> items.json(id.toString(), item));
        JsonObject enums = new JsonObject();
        for (EnumWords type : vocabulary.enums()) {
            JsonObject words = new JsonObject();
            type.words().forEach(word -> words.json(word.text(), JsonObject.texts(word.schemas().stream())));
            enums.json(type.name(), words);
        }
        return new JsonObject()
                .json("events", events)
                .json("items", items)
                .json("enums", enums)
                .toString();
    }

    private JsonObject shape(List<DeclaredMember> members, Predicate<Schema> lacking, boolean inEvent) {
        return new JsonObject()
                .json("lacking", JsonObject.texts(schemas().filter(lacking)))
                .json(
                        "members",
                        JsonObject.array(members.stream()
                                .filter(member -> !joinsOthers(member, members))
                                .map(member -> member(member, inEvent))));
    }

    /** Free-form members beside declared ones need no entry: the tools keep every field that they do not know. */
    private static boolean joinsOthers(DeclaredMember member, List<DeclaredMember> members) {
        if (!(member instanceof DeclaredMember.FreeForm)) {
            return false;
        }
        List<String> path = member.in(Schemas.NEWEST).get(0).path();
        return path.isEmpty()
                || members.stream()
                        .flatMap(other -> other.placement().in(Schema.DRAFT_13).stream())
                        .map(FieldOutput::path)
                        .anyMatch(other -> other.size() > path.size()
                                && other.subList(0, path.size()).equals(path));
    }

    private JsonObject member(DeclaredMember member, boolean inEvent) {
        JsonObject json = new JsonObject();
        if (member instanceof DeclaredMember.Scalar scalar) {
            EnumWords words = scalar.value().words();
            json.text("name", scalar.value().name())
                    .text("kind", scalar.value().kind())
                    .text("privacy", scalar.value().privacy())
                    .text("enum", words == null ? null : words.name());
        } else if (member instanceof DeclaredMember.Items list) {
            list.types().forEach(type -> items.put(type.entryId(), shape(type.members(), type::isCustomIn, false)));
            json.text("kind", "ITEMS")
                    .flag("single", list.single())
                    .flag("nonEmpty", list.nonEmpty())
                    .json("items", JsonObject.texts(list.types().stream().map(ItemType::entryId)));
        } else if (member instanceof DeclaredMember.FreeForm object) {
            json.text("kind", "OBJECT").text("privacy", object.privacy());
        } else {
            json.text("kind", "TAG");
        }
        return json.json(
                "outputs",
                JsonObject.array(schemas()
                        .map(schema -> JsonObject.array(
                                member.placement().in(schema).stream().map(output -> output(output, inEvent))))));
    }

    private static JsonObject output(FieldOutput output, boolean inEvent) {
        FieldOutput placed = inEvent ? output.fromEventObject() : output;
        Stream<String> path = IntStream.range(0, placed.path().size())
                .mapToObj(i -> placed.path().get(i) + (placed.requiredKeys().get(i) ? "!" : ""));
        return new JsonObject()
                .flag("custom", output.custom())
                .json("path", JsonObject.texts(path))
                .text("form", output.form())
                .text("constant", output.constant())
                .text("fallback", output.fallback())
                .json("condition", JsonObject.array(output.condition().stream().map(DeclarationJson::term)));
    }

    private static JsonObject term(FieldOutput.Term term) {
        return new JsonObject()
                .flag("negated", term.negated())
                .text("member", term.member())
                .json("words", JsonObject.texts(term.words().stream()));
    }

    private static Stream<Schema> schemas() {
        return Arrays.stream(Schema.values());
    }
}
