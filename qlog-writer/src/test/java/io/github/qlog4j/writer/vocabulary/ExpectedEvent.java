package io.github.qlog4j.writer.vocabulary;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.github.qlog4j.codegen.model.Call;
import io.github.qlog4j.codegen.model.Draft;
import io.github.qlog4j.codegen.model.EventType;
import io.github.qlog4j.codegen.model.Form;
import io.github.qlog4j.codegen.model.ItemType;
import io.github.qlog4j.codegen.model.Kind;
import io.github.qlog4j.codegen.model.Member;
import io.github.qlog4j.codegen.model.Output;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Works out an event's JSON from the calls made and the declarations, with none of the generated code. */
final class ExpectedEvent {
    private final Draft file;
    private final Draft draft;
    private final List<Member> members;
    private final List<Invocation> calls;
    private final Map<String, Object> values = new HashMap<>();
    private final JsonObject holder = new JsonObject();
    private final List<String> root;

    /** The required fields that null has left without a value, in this object or in its items. */
    private final Set<String> missing = new HashSet<>();

    /** @param calls for an item, its own call and those up to the next item's */
    private ExpectedEvent(Draft file, boolean custom, List<Member> members, List<Invocation> calls, List<String> root) {
        this.file = file;
        this.members = members;
        this.calls = calls;
        this.root = root;
        draft = custom ? Draft.V13 : file;
        for (Invocation invocation : calls) {
            Call call = invocation.call();
            boolean ours = call.entryId() == calls.get(0).call().entryId()
                    || (root.size() > 1 && call.effect() == Call.Effect.SET_SLOTS)
                    || members.stream()
                            .anyMatch(member ->
                                    member instanceof Member.Detail detail && detail.entryId() == call.entryId());
            for (int i = 0; ours && i < call.values().size(); i++) {
                values.put(call.values().get(i).name(), invocation.meanings().get(i));
            }
        }
    }

    /** @param missing gets the required fields that null has left without a value */
    static JsonObject of(EventType event, Draft draft, List<Invocation> calls, Set<String> missing) {
        EventType.Name name = event.nameIn(draft);
        List<Invocation> effective = calls.stream()
                .filter(call -> call.call().effect() != Call.Effect.ADD_VALUE
                        || call.meanings().get(0) != null)
                .toList();
        ExpectedEvent expected =
                new ExpectedEvent(draft, name.custom(), event.members(), effective, List.of("", "data"));
        JsonObject json = expected.build().getAsJsonObject();
        missing.addAll(expected.missing);
        if (!event.isUserDefined()) {
            json.addProperty("name", name.text());
        }
        return json;
    }

    private JsonElement build() {
        if (root.size() > 1 || outputs().anyMatch(output -> !output.path().isEmpty())) {
            objectAt(root);
        }
        members.forEach(member -> outputsOf(member).forEach(output -> put(member, output)));
        members.forEach(member -> outputsOf(member).forEach(this::addRequiredObjects));
        members.forEach(member -> outputsOf(member).forEach(output -> addPlaceholder(member, output)));
        members.stream()
                .filter(member ->
                        member instanceof Member.Scalar scalar && scalar.value().kind() == Kind.WORD)
                .flatMap(this::outputsOf)
                .forEach(this::noteIfMissing);
        return holder.get("");
    }

    private void put(Member member, Output output) {
        List<String> path = pathOf(output);
        if (member instanceof Member.FreeForm freeForm) {
            addFreeForm(freeForm, path);
            return;
        }
        JsonElement json = null;
        if (member instanceof Member.Items list) {
            json = items(list, output.form());
        } else if (member instanceof Member.Scalar scalar) {
            Object value = values.get(scalar.value().name());
            json = value == null ? null : ExpectedValues.of(scalar.value().kind(), output.form(), value);
        }
        if (output.constant() != null && (json != null || member instanceof Member.Tag)) {
            json = new JsonPrimitive(output.constant());
        }
        if (json != null) {
            JsonElement earlier =
                    objectAt(path.subList(0, path.size() - 1)).asMap().put(path.get(path.size() - 1), json);
            if (earlier != null) {
                throw new AssertionError("two values are declared for " + path + ", so one would be lost");
            }
        }
    }

    private JsonElement items(Member.Items list, Form form) {
        List<Integer> starts = new ArrayList<>();
        List<ItemType> types = new ArrayList<>();
        for (int i = 0; i < calls.size(); i++) {
            for (ItemType type : list.types()) {
                if (type.entryId() == calls.get(i).call().entryId()) {
                    starts.add(i);
                    types.add(type);
                }
            }
        }
        if (types.size() < (form == Form.SEVERAL ? 2 : 1)) {
            return null;
        }
        starts.add(calls.size());
        JsonArray array = new JsonArray();
        for (int i = 0; i < types.size(); i++) {
            ItemType type = types.get(i);
            List<Invocation> own = calls.subList(starts.get(i), starts.get(i + 1));
            ExpectedEvent item = new ExpectedEvent(file, type.isCustomIn(file), type.members(), own, List.of(""));
            array.add(item.build());
            if (list.single() ? i == types.size() - 1 : form != Form.FIRST || i == 0) {
                missing.addAll(item.missing);
            }
        }
        return list.single() ? array.get(array.size() - 1) : form == Form.FIRST ? array.get(0) : array;
    }

    private void addFreeForm(Member.FreeForm member, List<String> path) {
        List<String> taken = members.stream()
                .flatMap(other -> other.placement().in(draft).stream())
                .map(this::pathOf)
                .filter(other -> other.size() > path.size()
                        && other.subList(0, path.size()).equals(path))
                .map(other -> other.get(path.size()))
                .toList();
        for (Invocation call : calls) {
            if (call.call().entryId() == member.entryId() && call.meanings().get(0) != null) {
                Object name = call.meanings().get(0);
                String key = name instanceof String word
                        ? word
                        : ExpectedValues.free(name).getAsString();
                key = taken.contains(key) ? "custom/" + key : key;
                objectAt(path).remove(key);
                if (call.meanings().get(1) != null) {
                    objectAt(path).add(key, ExpectedValues.free(call.meanings().get(1)));
                }
            }
        }
    }

    private void addRequiredObjects(Output output) {
        List<String> path = pathOf(output);
        int before = path.size() - output.path().size();
        for (int i = 0; i < output.path().size() - 1; i++) {
            if (output.path().get(i).required() && find(path.subList(0, before + i)) != null) {
                objectAt(path.subList(0, before + i + 1));
            }
        }
    }

    private void addPlaceholder(Member member, Output output) {
        List<String> path = pathOf(output);
        JsonObject parent = find(path.subList(0, path.size() - 1));
        JsonElement placeholder = null;
        if (member instanceof Member.Items list && !list.single()) {
            placeholder = new JsonArray();
        } else if (output.fallback() != null) {
            placeholder = ExpectedValues.free(Long.valueOf(output.fallback()));
        } else if (member instanceof Member.Scalar scalar) {
            if (scalar.value().kind().isBlob()) {
                placeholder = new JsonPrimitive(output.form() == Form.TOKEN ? "00".repeat(16) : "");
            } else if (scalar.value().words() != null && scalar.value().words().indexOf("unknown") >= 0) {
                placeholder = new JsonPrimitive("unknown");
            }
        }
        if (output.required() && parent != null && placeholder != null) {
            parent.asMap().putIfAbsent(path.get(path.size() - 1), placeholder);
        }
    }

    private void noteIfMissing(Output output) {
        List<String> path = pathOf(output);
        JsonObject parent = output.required() ? find(path.subList(0, path.size() - 1)) : null;
        if (parent != null && !parent.has(path.get(path.size() - 1))) {
            missing.add(path.get(path.size() - 1));
        }
    }

    private Stream<Output> outputs() {
        return members.stream().flatMap(this::outputsOf);
    }

    private Stream<Output> outputsOf(Member member) {
        return member.placement().in(draft).stream()
                .filter(output -> output.condition().stream().allMatch(this::holds));
    }

    private boolean holds(Output.Term term) {
        Object value = values.get(term.field());
        if (value instanceof Long code) {
            Member.Scalar field = (Member.Scalar) members.stream()
                    .filter(member -> member instanceof Member.Scalar scalar
                            && scalar.value().name().equals(term.field()))
                    .findFirst()
                    .orElseThrow();
            value = ExpectedValues.nameOf(field.value().kind(), code);
        }
        return term.negated()
                != (value != null && (term.words().isEmpty() || term.words().contains(value.toString())));
    }

    private List<String> pathOf(Output output) {
        return Stream.concat(
                        root.stream().limit(output.besideData() ? 1 : 2),
                        output.path().stream().map(Output.Key::name))
                .toList();
    }

    private JsonObject find(List<String> path) {
        JsonObject object = holder;
        for (int i = 0; i < path.size() && object != null; i++) {
            object = object.getAsJsonObject(path.get(i));
        }
        return object;
    }

    private JsonObject objectAt(List<String> path) {
        JsonObject object = holder;
        for (String key : path) {
            object = object.asMap()
                    .computeIfAbsent(key, absent -> new JsonObject())
                    .getAsJsonObject();
        }
        return object;
    }
}
