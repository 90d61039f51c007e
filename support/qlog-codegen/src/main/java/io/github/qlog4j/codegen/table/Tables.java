package io.github.qlog4j.codegen.table;

import io.github.qlog4j.codegen.model.Draft;
import io.github.qlog4j.codegen.model.EventType;
import io.github.qlog4j.codegen.model.ItemType;
import io.github.qlog4j.codegen.model.Member;
import io.github.qlog4j.codegen.model.Output;
import io.github.qlog4j.codegen.model.Vocabulary;
import io.github.qlog4j.codegen.model.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The model as JSON. Whatever differs between the schemas is an array in the order of {@link Draft}. */
final class Tables {
    private final Map<Integer, JsonObject> items = new TreeMap<>();

    private Tables() {}

    static String names(Vocabulary vocabulary) {
        return JsonObject.array(vocabulary.standardEvents().stream()
                .map(event -> JsonObject.texts(
                        drafts().map(draft -> event.nameIn(draft).text()))));
    }

    /** The events by their newest name, which is empty for the custom event; the items by their id; the enums. */
    static String shapes(Vocabulary vocabulary) {
        Tables tables = new Tables();
        JsonObject events = new JsonObject();
        for (EventType event : vocabulary.events()) {
            events.json(
                    event.isUserDefined() ? "" : event.nameIn(Draft.V13).text(),
                    tables.shape(event.members(), draft -> event.nameIn(draft).custom(), true));
        }
        JsonObject items = new JsonObject();
        tables.items.forEach((id, item) -> items.json(id.toString(), item));
        JsonObject enums = new JsonObject();
        for (Words type : vocabulary.enums()) {
            JsonObject words = new JsonObject();
            type.words().forEach(word -> words.json(word.text(), JsonObject.texts(word.drafts().stream())));
            enums.json(type.name(), words);
        }
        return new JsonObject()
                .json("events", events)
                .json("items", items)
                .json("enums", enums)
                .toString();
    }

    private JsonObject shape(List<Member> members, Predicate<Draft> lacking, boolean inEvent) {
        return new JsonObject()
                .json("lacking", JsonObject.texts(drafts().filter(lacking)))
                .json(
                        "members",
                        JsonObject.array(members.stream()
                                .filter(member -> !joinsOthers(member, members))
                                .map(member -> member(member, inEvent))));
    }

    /** Free-form members beside declared ones need no entry: the tools keep every field that they do not know. */
    private static boolean joinsOthers(Member member, List<Member> members) {
        if (!(member instanceof Member.FreeForm)) {
            return false;
        }
        List<String> path = keys(member.placement().in(Draft.V13).get(0));
        return path.isEmpty()
                || members.stream()
                        .flatMap(other -> other.placement().in(Draft.V13).stream())
                        .map(Tables::keys)
                        .anyMatch(other -> other.size() > path.size()
                                && other.subList(0, path.size()).equals(path));
    }

    private JsonObject member(Member member, boolean inEvent) {
        JsonObject json = new JsonObject();
        if (member instanceof Member.Scalar scalar) {
            Words words = scalar.value().words();
            json.text("name", scalar.value().name())
                    .text("kind", scalar.value().kind())
                    .text("privacy", scalar.value().privacy())
                    .text("enum", words == null ? null : words.name());
        } else if (member instanceof Member.Items list) {
            list.types().forEach(type -> items.put(type.entryId(), shape(type.members(), type::isCustomIn, false)));
            json.text("kind", "ITEMS")
                    .flag("single", list.single())
                    .flag("nonEmpty", list.nonEmpty())
                    .json("items", JsonObject.texts(list.types().stream().map(ItemType::entryId)));
        } else if (member instanceof Member.FreeForm object) {
            json.text("kind", "OBJECT").text("privacy", object.privacy());
        } else {
            json.text("kind", "TAG");
        }
        return json.json(
                "outputs",
                JsonObject.array(drafts().map(draft -> JsonObject.array(
                        member.placement().in(draft).stream().map(output -> output(output, inEvent))))));
    }

    private static JsonObject output(Output output, boolean inEvent) {
        Stream<String> path = Stream.concat(
                inEvent && !output.besideData() ? Stream.of("data!") : Stream.empty(),
                output.path().stream().map(key -> key.name() + (key.required() ? "!" : "")));
        return new JsonObject()
                .flag("custom", output.custom())
                .json("path", JsonObject.texts(path))
                .text("form", output.form())
                .text("constant", output.constant())
                .text("fallback", output.fallback())
                .json("condition", JsonObject.array(output.condition().stream().map(Tables::term)));
    }

    private static JsonObject term(Output.Term term) {
        return new JsonObject()
                .flag("negated", term.negated())
                .text("member", term.field())
                .json("words", JsonObject.texts(term.words().stream()));
    }

    private static List<String> keys(Output output) {
        return output.path().stream().map(Output.Key::name).toList();
    }

    private static Stream<Draft> drafts() {
        return Arrays.stream(Draft.values());
    }
}
