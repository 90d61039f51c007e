package io.github.qlog4j.codegen.read;

import io.github.qlog4j.codegen.model.Call;
import io.github.qlog4j.codegen.model.ItemType;
import io.github.qlog4j.codegen.model.Kind;
import io.github.qlog4j.codegen.model.Member;
import io.github.qlog4j.codegen.model.Privacy;
import io.github.qlog4j.codegen.model.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** Reads what one builder interface declares itself. Events that share the interface share the result. */
final class InterfaceReader {
    /** The members that the interface gives to an event, by setter name or list path. */
    final Map<String, Member> members = new LinkedHashMap<>();

    /** What each declared method does, by name; the overloads are not yet filled in. */
    final Map<String, Call> calls = new LinkedHashMap<>();

    private final Map<String, ItemType> items = new LinkedHashMap<>();
    private final Values values;
    private final IntSupplier entryIds;

    InterfaceReader(TypeElement type, Values values, IntSupplier entryIds) {
        this.values = values;
        this.entryIds = entryIds;
        List<ExecutableElement> methods = ElementFilter.methodsIn(type.getEnclosedElements());
        // Items first: the other methods refer to them by name.
        methods.forEach(method -> Annotation.on(method, "Item").ifPresent(item -> readItem(method, item)));
        for (ExecutableElement method : methods) {
            Annotation.on(method, "Members").ifPresent(found -> readFreeForm(method, found.nested("value")));
            List<Annotation> fields = Annotation.fieldsOn(method);
            if (!fields.isEmpty()) {
                readSetter(method, fields);
            }
        }
    }

    private void readItem(ExecutableElement method, Annotation item) {
        String name = method.getSimpleName().toString();
        ItemType type = new ItemType(name, entryIds.getAsInt(), new ArrayList<>());
        type.members().add(new Member.Tag(Placements.of(item.nested("with"))));
        List<Value> arguments = new ArrayList<>();
        int words = 0;
        int flags = 0;
        for (List<? extends VariableElement> group : Parameters.grouped(method)) {
            VariableElement parameter = group.get(0);
            Annotation field = Annotation.on(parameter, "Field").orElseThrow();
            Value value = values.read(parameter.getSimpleName().toString(), parameter, field);
            boolean flag = value.kind() == Kind.BOOLEAN;
            type.members().add(new Member.Argument(value, Placements.of(field), flag ? flags : words));
            flags += flag ? 1 : 0;
            words += flag ? 0 : value.kind() == Kind.RANGE ? 2 : 1;
            arguments.add(value);
        }
        calls.put(name, new Call(effectOf(type), type.entryId(), arguments, List.of()));

        Annotation list = item.nested("in");
        Member.Items fresh = new Member.Items(
                Placements.of(list),
                Boolean.parseBoolean(item.text("single")),
                Boolean.parseBoolean(item.text("nonEmpty")),
                new ArrayList<>());
        if (item.texts("of").isEmpty()) {
            ((Member.Items) members.computeIfAbsent("[" + list.text("value"), path -> fresh))
                    .types()
                    .add(type);
            items.put(name, type);
        } else {
            fresh.types().add(type);
            owners(item.texts("of"), List.of()).forEach(owner -> owner.members().add(fresh));
        }
    }

    private static Call.Effect effectOf(ItemType type) {
        boolean bareValue = type.members().stream()
                .anyMatch(member -> member instanceof Member.Argument argument
                        && argument.value().kind().isNullable()
                        && argument.placement().outputs().values().stream()
                                .flatMap(List::stream)
                                .anyMatch(output -> output.path().isEmpty()));
        return bareValue ? Call.Effect.ADD_VALUE : Call.Effect.ADD_ENTRY;
    }

    private void readFreeForm(ExecutableElement method, Annotation field) {
        String name = method.getSimpleName().toString();
        Value key = values.read(name, method.getParameters().get(0), field);
        Member.FreeForm member = new Member.FreeForm(
                Placements.of(field),
                Privacy.valueOf(field.text("privacy")),
                key.kind() == Kind.WORD,
                entryIds.getAsInt());
        calls.put(name, new Call(Call.Effect.ADD_MEMBER, member.entryId(), List.of(key), List.of()));
        if (field.texts("of").isEmpty()) {
            members.put(name, member);
        }
        owners(field.texts("of"), List.of()).forEach(owner -> owner.members().add(member));
    }

    private void readSetter(ExecutableElement method, List<Annotation> fields) {
        String name = method.getSimpleName().toString();
        Value value = values.read(name, method.getParameters().get(0), fields.get(0));
        List<String> named =
                fields.stream().flatMap(field -> field.texts("of").stream()).toList();
        if (named.isEmpty()) {
            members.put(name, new Member.Slot(value, Placements.of(fields.get(0))));
            calls.put(name, new Call(Call.Effect.SET_SLOTS, 0, List.of(value), List.of()));
            return;
        }
        int entryId = entryIds.getAsInt();
        calls.put(name, new Call(Call.Effect.ADD_ENTRY, entryId, List.of(value), List.of()));
        for (Annotation field : fields) {
            Member detail = new Member.Detail(value, Placements.of(field), entryId);
            owners(field.texts("of"), named).forEach(owner -> owner.members().add(detail));
        }
    }

    private List<ItemType> owners(List<String> of, List<String> namedElsewhere) {
        if (of.equals(List.of("*"))) {
            return items.values().stream()
                    .filter(item -> !namedElsewhere.contains(item.name()))
                    .toList();
        }
        return of.stream()
                .map(name -> Objects.requireNonNull(items.get(name), () -> "No item method " + name))
                .toList();
    }
}
