package io.github.qlog4j.writer.vocabulary;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.codegen.model.SetterCall;
import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.ItemType;
import io.github.qlog4j.format.schema.ValueForm;
import io.github.qlog4j.format.schema.ValueKind;
import io.github.qlog4j.writer.option.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Works out an event's JSON from the calls made and the declarations, with none of the generated code. */
final class ExpectedEvent {
    private final Schema file;
    private final Schema draft;
    private final List<DeclaredMember> members;
    private final List<Invocation> calls;
    private final Map<String, Object> values = new HashMap<>();
    private final JsonObject holder = new JsonObject();
    private final List<String> root;

    /** The required fields that null has left without a value, in this object or in its items. */
    private final Set<String> missing = new HashSet<>();

    /** @param calls for an item, its own call and those up to the next item's */
    private ExpectedEvent(
            Schema file, boolean custom, List<DeclaredMember> members, List<Invocation> calls, List<String> root) {
        this.file = file;
        this.members = members;
        this.calls = calls;
        this.root = root;
        draft = custom ? Schema.DRAFT_13 : file;
        for (Invocation invocation : calls) {
            SetterCall call = invocation.call();
            boolean ours = call.entryId() == calls.get(0).call().entryId()
                    || (root.size() > 1 && call.effect() == SetterCall.Effect.SET_SLOTS)
                    || members.stream()
                            .anyMatch(member -> member instanceof DeclaredMember.Detail detail
                                    && detail.entryId() == call.entryId());
            for (int i = 0; ours && i < call.values().size(); i++) {
                values.put(call.values().get(i).name(), invocation.meanings().get(i));
            }
        }
    }

    /** @param missing gets the required fields that null has left without a value */
    static JsonObject of(DeclaredEvent event, Schema draft, List<Invocation> calls, Set<String> missing) {
        DeclaredEvent.Name name = event.nameIn(draft);
        List<Invocation> effective = calls.stream()
                .filter(call -> call.call().effect() != SetterCall.Effect.ADD_VALUE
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
                .filter(member -> member instanceof DeclaredMember.Scalar scalar
                        && scalar.value().kind() == ValueKind.WORD)
                .flatMap(this::outputsOf)
                .forEach(this::noteIfMissing);
        return holder.get("");
    }

    private void put(DeclaredMember member, FieldOutput output) {
        List<String> path = pathOf(output);
        if (member instanceof DeclaredMember.FreeForm freeForm) {
            addFreeForm(freeForm, path);
            return;
        }
        JsonElement json = null;
        if (member instanceof DeclaredMember.Items list) {
            json = items(list, output.form());
        } else if (member instanceof DeclaredMember.Scalar scalar) {
            Object value = values.get(scalar.value().name());
            json = value == null ? null : ExpectedValues.of(scalar.value().kind(), output.form(), value);
        }
        if (output.constant() != null && (json != null || member instanceof DeclaredMember.Tag)) {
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

    private JsonElement items(DeclaredMember.Items list, ValueForm form) {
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
        if (types.size() < (form == ValueForm.SEVERAL ? 2 : 1)) {
            return null;
        }
        starts.add(calls.size());
        JsonArray array = new JsonArray();
        for (int i = 0; i < types.size(); i++) {
            ItemType type = types.get(i);
            List<Invocation> own = calls.subList(starts.get(i), starts.get(i + 1));
            ExpectedEvent item = new ExpectedEvent(file, type.isCustomIn(file), type.members(), own, List.of(""));
            array.add(item.build());
            if (list.single() ? i == types.size() - 1 : form != ValueForm.FIRST || i == 0) {
                missing.addAll(item.missing);
            }
        }
        return list.single() ? array.get(array.size() - 1) : form == ValueForm.FIRST ? array.get(0) : array;
    }

    private void addFreeForm(DeclaredMember.FreeForm member, List<String> path) {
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

    private void addRequiredObjects(FieldOutput output) {
        List<String> path = pathOf(output);
        int before = path.size() - output.path().size();
        for (int i = 0; i < output.path().size() - 1; i++) {
            if (output.requiredKeys().get(i) && find(path.subList(0, before + i)) != null) {
                objectAt(path.subList(0, before + i + 1));
            }
        }
    }

    private void addPlaceholder(DeclaredMember member, FieldOutput output) {
        List<String> path = pathOf(output);
        JsonObject parent = find(path.subList(0, path.size() - 1));
        JsonElement placeholder = null;
        if (member instanceof DeclaredMember.Items list && !list.single()) {
            placeholder = new JsonArray();
        } else if (output.fallback() != null) {
            placeholder = ExpectedValues.free(Long.valueOf(output.fallback()));
        } else if (member instanceof DeclaredMember.Scalar scalar) {
            if (scalar.value().kind().isBlob()) {
                placeholder = new JsonPrimitive(output.form() == ValueForm.TOKEN ? "00".repeat(16) : "");
            } else if (scalar.value().words() != null && scalar.value().words().indexOf("unknown") >= 0) {
                placeholder = new JsonPrimitive("unknown");
            }
        }
        if (output.required() && parent != null && placeholder != null) {
            parent.asMap().putIfAbsent(path.get(path.size() - 1), placeholder);
        }
    }

    private void noteIfMissing(FieldOutput output) {
        List<String> path = pathOf(output);
        JsonObject parent = output.required() ? find(path.subList(0, path.size() - 1)) : null;
        if (parent != null && !parent.has(path.get(path.size() - 1))) {
            missing.add(path.get(path.size() - 1));
        }
    }

    private Stream<FieldOutput> outputs() {
        return members.stream().flatMap(this::outputsOf);
    }

    private Stream<FieldOutput> outputsOf(DeclaredMember member) {
        return member.placement().in(draft).stream()
                .filter(output -> output.condition().stream().allMatch(this::holds));
    }

    private boolean holds(FieldOutput.Term term) {
        Object value = values.get(term.member());
        if (value instanceof Long code) {
            DeclaredMember.Scalar field = (DeclaredMember.Scalar) members.stream()
                    .filter(member -> member instanceof DeclaredMember.Scalar scalar
                            && scalar.value().name().equals(term.member()))
                    .findFirst()
                    .orElseThrow();
            value = ExpectedValues.nameOf(field.value().kind(), code);
        }
        return term.negated()
                != (value != null && (term.words().isEmpty() || term.words().contains(value.toString())));
    }

    private List<String> pathOf(FieldOutput output) {
        return Stream.concat(root.stream().limit(output.besideData() ? 1 : 2), output.path().stream())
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
