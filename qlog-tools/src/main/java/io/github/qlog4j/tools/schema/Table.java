package io.github.qlog4j.tools.schema;

import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.Values;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The API's declarations, from the table that the build generates. Loaded on first use. */
final class Table {
    private static final Table INSTANCE = new Table(Values.object(resource("shapes.json")));

    private final Map<String, Object> json;
    private final Map<String, Shape> events = new HashMap<>();
    private final Map<String, Shape> items = new HashMap<>();

    private Table(Map<String, Object> json) {
        this.json = json;
        Values.object(json.get("events")).forEach((name, event) -> events.put(name, shape(event)));
    }

    /** The event that has this name in draft-13, or the shape of a custom event. */
    static Shape event(String newestName) {
        return Objects.requireNonNull(INSTANCE.events.getOrDefault(newestName, INSTANCE.events.get("")));
    }

    static @Nullable Object resource(String name) {
        try (InputStream in = Objects.requireNonNull(Table.class.getResourceAsStream(name), name)) {
            return Json.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Shape shape(@Nullable Object declared) {
        Map<String, Object> shape = Values.object(declared);
        return new Shape(
                objects(shape.get("members")).stream().map(this::member).toList(), drafts(shape.get("lacking")));
    }

    private Shape item(String id) {
        Shape item = items.get(id);
        if (item == null) {
            item = shape(Values.at(json, "items", id));
            items.put(id, item);
        }
        return item;
    }

    private Member member(Map<String, Object> member) {
        Map<String, Set<Draft>> words = new LinkedHashMap<>();
        Values.object(Values.at(json, "enums", Values.text(member.get("enum"))))
                .forEach((word, drafts) -> words.put(word, drafts(drafts)));
        return new Member(
                Values.text(member.get("name")),
                Kind.valueOf(Values.text(member.get("kind"))),
                Member.Privacy.valueOf(Values.text(member.getOrDefault("privacy", "PUBLIC"))),
                words,
                texts(member.get("items")).stream().map(this::item).toList(),
                member.containsKey("single"),
                member.containsKey("nonEmpty"),
                Values.array(member.get("outputs")).stream()
                        .map(inDraft ->
                                objects(inDraft).stream().map(Table::output).toList())
                        .toList());
    }

    private static Output output(Map<String, Object> output) {
        List<String> path = texts(output.get("path"));
        return new Output(
                output.containsKey("custom"),
                path.stream().map(key -> key.replace("!", "").intern()).toList(),
                path.stream().map(key -> key.endsWith("!")).toList(),
                Form.valueOf(Values.text(output.get("form"))),
                (String) output.get("constant"),
                output.containsKey("fallback") ? Long.valueOf(Values.count(output.get("fallback"))) : null,
                objects(output.get("condition")).stream()
                        .map(term -> new Output.Term(
                                term.containsKey("negated"), Values.text(term.get("member")), texts(term.get("words"))))
                        .toList());
    }

    private static Set<Draft> drafts(@Nullable Object names) {
        Set<Draft> drafts = EnumSet.noneOf(Draft.class);
        texts(names).forEach(name -> drafts.add(Draft.valueOf(name)));
        return drafts;
    }

    static List<String> texts(@Nullable Object array) {
        return Values.array(array).stream().map(Values::text).toList();
    }

    private static List<Map<String, Object>> objects(@Nullable Object array) {
        return Values.array(array).stream().map(Values::object).toList();
    }
}
