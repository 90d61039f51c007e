package io.github.qlog4j.codegen.read;

import io.github.qlog4j.codegen.model.SetterCall;
import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.DeclaredValue;
import io.github.qlog4j.format.schema.ItemType;
import io.github.qlog4j.format.schema.ValueKind;
import io.github.qlog4j.format.schema.ValuePrivacy;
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
    final Map<String, DeclaredMember> members = new LinkedHashMap<>();

    /** What each declared method does, by name; the overloads are not yet filled in. */
    final Map<String, SetterCall> calls = new LinkedHashMap<>();

    private final Map<String, ItemType> items = new LinkedHashMap<>();
    private final ValueReader values;
    private final IntSupplier entryIds;

    InterfaceReader(TypeElement type, ValueReader values, IntSupplier entryIds) {
        this.values = values;
        this.entryIds = entryIds;
        List<ExecutableElement> methods = ElementFilter.methodsIn(type.getEnclosedElements());
        // Items first: the other methods refer to them by name.
        methods.forEach(method -> DeclaringAnnotation.on(method, "Item").ifPresent(item -> readItem(method, item)));
        for (ExecutableElement method : methods) {
            DeclaringAnnotation.on(method, "Members").ifPresent(found -> readFreeForm(method, found.nested("value")));
            List<DeclaringAnnotation> fields = DeclaringAnnotation.fieldsOn(method);
            if (!fields.isEmpty()) {
                readSetter(method, fields);
            }
        }
    }

    private void readItem(ExecutableElement method, DeclaringAnnotation item) {
        String name = method.getSimpleName().toString();
        ItemType type = new ItemType(name, entryIds.getAsInt(), new ArrayList<>());
        type.members().add(new DeclaredMember.Tag(FieldNotation.of(item.nested("with"))));
        List<DeclaredValue> arguments = new ArrayList<>();
        int words = 0;
        int flags = 0;
        for (List<? extends VariableElement> group : Parameters.grouped(method)) {
            VariableElement parameter = group.get(0);
            DeclaringAnnotation field =
                    DeclaringAnnotation.on(parameter, "Field").orElseThrow();
            DeclaredValue value = values.read(parameter.getSimpleName().toString(), parameter, field);
            boolean flag = value.kind() == ValueKind.BOOLEAN;
            type.members().add(new DeclaredMember.Argument(value, FieldNotation.of(field), flag ? flags : words));
            flags += flag ? 1 : 0;
            words += flag ? 0 : value.kind() == ValueKind.RANGE ? 2 : 1;
            arguments.add(value);
        }
        calls.put(name, new SetterCall(effectOf(type), type.entryId(), arguments, List.of()));

        DeclaringAnnotation list = item.nested("in");
        DeclaredMember.Items fresh = new DeclaredMember.Items(
                FieldNotation.of(list),
                Boolean.parseBoolean(item.text("single")),
                Boolean.parseBoolean(item.text("nonEmpty")),
                new ArrayList<>());
        if (item.texts("of").isEmpty()) {
            ((DeclaredMember.Items) members.computeIfAbsent("[" + String.join(",", list.texts("value")), path -> fresh))
                    .types()
                    .add(type);
            items.put(name, type);
        } else {
            fresh.types().add(type);
            owners(item.texts("of"), List.of()).forEach(owner -> owner.members().add(fresh));
        }
    }

    private static SetterCall.Effect effectOf(ItemType type) {
        boolean bareValue = type.members().stream()
                .anyMatch(member -> member instanceof DeclaredMember.Argument argument
                        && argument.value().kind().isNullable()
                        && argument.placement().outputs().values().stream()
                                .flatMap(List::stream)
                                .anyMatch(output -> output.path().isEmpty()));
        return bareValue ? SetterCall.Effect.ADD_VALUE : SetterCall.Effect.ADD_ENTRY;
    }

    private void readFreeForm(ExecutableElement method, DeclaringAnnotation field) {
        String name = method.getSimpleName().toString();
        DeclaredValue key = values.read(name, method.getParameters().get(0), field);
        DeclaredMember.FreeForm member = new DeclaredMember.FreeForm(
                FieldNotation.of(field),
                ValuePrivacy.valueOf(field.text("privacy")),
                key.kind() == ValueKind.WORD,
                entryIds.getAsInt());
        calls.put(name, new SetterCall(SetterCall.Effect.ADD_MEMBER, member.entryId(), List.of(key), List.of()));
        if (field.texts("of").isEmpty()) {
            members.put(name, member);
        }
        owners(field.texts("of"), List.of()).forEach(owner -> owner.members().add(member));
    }

    private void readSetter(ExecutableElement method, List<DeclaringAnnotation> fields) {
        String name = method.getSimpleName().toString();
        DeclaredValue value = values.read(name, method.getParameters().get(0), fields.get(0));
        List<String> named =
                fields.stream().flatMap(field -> field.texts("of").stream()).toList();
        if (named.isEmpty()) {
            members.put(name, new DeclaredMember.Slot(value, FieldNotation.of(fields.get(0))));
            calls.put(name, new SetterCall(SetterCall.Effect.SET_SLOTS, 0, List.of(value), List.of()));
            return;
        }
        int entryId = entryIds.getAsInt();
        calls.put(name, new SetterCall(SetterCall.Effect.ADD_ENTRY, entryId, List.of(value), List.of()));
        for (DeclaringAnnotation field : fields) {
            DeclaredMember detail = new DeclaredMember.Detail(value, FieldNotation.of(field), entryId);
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
