package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.DeclaredValue;
import io.github.qlog4j.format.schema.EnumWords;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.ItemType;
import io.github.qlog4j.format.schema.Placement;
import io.github.qlog4j.format.schema.Schemas;
import io.github.qlog4j.format.schema.ValueForm;
import io.github.qlog4j.format.schema.ValueKind;
import io.github.qlog4j.format.schema.ValuePrivacy;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The API's declarations, read back from the JSON that the generator made of them. Loaded on first use. */
final class Declarations {
    private static final Declarations INSTANCE = new Declarations(JsonValues.object(resource("shapes.json")));

    private final Map<String, Object> json;
    private final Map<String, ObjectShape> events = new HashMap<>();
    private final Map<String, ItemType> itemTypes = new HashMap<>();
    private final IdentityHashMap<ItemType, ObjectShape> itemShapes = new IdentityHashMap<>();
    private final IdentityHashMap<DeclaredMember, List<ObjectShape>> lists = new IdentityHashMap<>();

    private Declarations(Map<String, Object> json) {
        this.json = json;
        JsonValues.object(json.get("events")).forEach((name, declared) -> {
            Map<String, Object> event = JsonValues.object(declared);
            events.put(name, new ObjectShape(members(event), schemas(event.get("lacking"))));
        });
    }

    /** The event that has this name in draft-13, or the shape of a custom event. */
    static ObjectShape event(String newestName) {
        return Objects.requireNonNull(INSTANCE.events.getOrDefault(newestName, INSTANCE.events.get("")));
    }

    /** The types of a list's items. */
    static List<ObjectShape> itemsOf(DeclaredMember list) {
        return INSTANCE.lists.getOrDefault(list, List.of());
    }

    static @Nullable Object resource(String name) {
        try (InputStream in = Objects.requireNonNull(Declarations.class.getResourceAsStream(name), name)) {
            return Json.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<DeclaredMember> members(Map<String, Object> owner) {
        return objects(owner.get("members")).stream().map(this::member).toList();
    }

    /** Where a value lies in a record is not in the table, and does not matter to JSON. */
    private DeclaredMember member(Map<String, Object> member) {
        ValueKind kind = ValueKind.valueOf(JsonValues.text(member.get("kind")));
        ValuePrivacy privacy = ValuePrivacy.valueOf(JsonValues.text(member.getOrDefault("privacy", "PUBLIC")));
        Map<Schema, List<FieldOutput>> outputs = new EnumMap<>(Schema.class);
        for (Schema schema : Schemas.ALL) {
            outputs.put(
                    schema,
                    objects(Schemas.pick(schema, JsonValues.array(member.get("outputs")))).stream()
                            .map(Declarations::output)
                            .toList());
        }
        Placement placement = new Placement(outputs);
        return switch (kind) {
            case TAG -> new DeclaredMember.Tag(placement);
            case OBJECT -> new DeclaredMember.FreeForm(placement, privacy, false, 0);
            case ITEMS -> list(member, placement);
            default ->
                new DeclaredMember.Slot(
                        new DeclaredValue(
                                JsonValues.text(member.get("name")),
                                kind,
                                privacy,
                                words(JsonValues.text(member.get("enum")))),
                        placement);
        };
    }

    private DeclaredMember list(Map<String, Object> member, Placement placement) {
        List<ItemType> types =
                texts(member.get("items")).stream().map(this::itemType).toList();
        DeclaredMember list = new DeclaredMember.Items(
                placement, member.containsKey("single"), member.containsKey("nonEmpty"), types);
        lists.put(list, types.stream().map(itemShapes::get).toList());
        return list;
    }

    private ItemType itemType(String id) {
        ItemType type = itemTypes.get(id);
        if (type == null) {
            Map<String, Object> item = JsonValues.object(JsonValues.at(json, "items", id));
            type = new ItemType(id, Integer.parseInt(id), members(item));
            itemTypes.put(id, type);
            itemShapes.put(type, new ObjectShape(type.members(), schemas(item.get("lacking"))));
        }
        return type;
    }

    private EnumWords words(String name) {
        return new EnumWords(
                name,
                JsonValues.object(JsonValues.at(json, "enums", name)).entrySet().stream()
                        .map(word -> new EnumWords.Word(word.getKey(), schemas(word.getValue())))
                        .toList());
    }

    private static FieldOutput output(Map<String, Object> output) {
        List<String> path = texts(output.get("path"));
        return new FieldOutput(
                output.containsKey("custom"),
                true,
                path.stream().map(key -> key.replace("!", "").intern()).toList(),
                path.stream().map(key -> key.endsWith("!")).toList(),
                ValueForm.valueOf(JsonValues.text(output.get("form"))),
                (String) output.get("constant"),
                output.containsKey("fallback") ? Long.valueOf(JsonValues.count(output.get("fallback"))) : null,
                objects(output.get("condition")).stream()
                        .map(term -> new FieldOutput.Term(
                                term.containsKey("negated"),
                                JsonValues.text(term.get("member")),
                                texts(term.get("words"))))
                        .toList());
    }

    private static Set<Schema> schemas(@Nullable Object names) {
        Set<Schema> schemas = EnumSet.noneOf(Schema.class);
        texts(names).forEach(name -> schemas.add(Schema.valueOf(name)));
        return schemas;
    }

    static List<String> texts(@Nullable Object array) {
        return JsonValues.array(array).stream().map(JsonValues::text).toList();
    }

    private static List<Map<String, Object>> objects(@Nullable Object array) {
        return JsonValues.array(array).stream().map(JsonValues::object).toList();
    }
}
