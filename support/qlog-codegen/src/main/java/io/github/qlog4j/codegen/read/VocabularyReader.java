package io.github.qlog4j.codegen.read;

import io.github.qlog4j.codegen.model.DeclaredApi;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.codegen.model.SetterCall;
import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.DeclaredValue;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.writer.option.Schema;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Reads the declarations that can be reached from {@code Trace}, from its sources or its class files. */
public final class VocabularyReader {
    private final ValueReader values = new ValueReader();
    private final Map<TypeElement, InterfaceReader> interfaces = new HashMap<>();
    private final List<DeclaredEvent> events = new ArrayList<>();
    private int lastEntryId;

    private VocabularyReader() {}

    public static DeclaredApi read(Elements elements) {
        TypeElement trace = elements.getTypeElement("io.github.qlog4j.api.Trace");
        VocabularyReader reader = new VocabularyReader();
        Map<String, TypeElement> groups = new LinkedHashMap<>();
        for (ExecutableElement method : methodsOf(trace)) {
            if (method.getReturnType() instanceof DeclaredType type
                    && reader.readEvents(method.getSimpleName().toString(), element(type))) {
                groups.put(method.getSimpleName().toString(), element(type));
            }
        }
        reader.readEvents("", trace);
        return new DeclaredApi(groups, List.copyOf(reader.events), reader.values.enums());
    }

    private boolean readEvents(String group, TypeElement type) {
        int before = events.size();
        for (ExecutableElement method : methodsOf(type)) {
            DeclaringAnnotation.on(method, "Event")
                    .ifPresent(event -> events.add(readEvent(group, type, method, event)));
        }
        return events.size() > before;
    }

    private DeclaredEvent readEvent(
            String group, TypeElement owner, ExecutableElement method, DeclaringAnnotation event) {
        Map<String, DeclaredMember> members = new LinkedHashMap<>();
        List<DeclaredValue> arguments = new ArrayList<>();
        for (List<? extends VariableElement> parameters : Parameters.grouped(method)) {
            VariableElement parameter = parameters.get(0);
            DeclaringAnnotation field =
                    DeclaringAnnotation.on(parameter, "Field").orElseThrow();
            DeclaredValue value = values.read(parameter.getSimpleName().toString(), parameter, field);
            members.put(value.name(), new DeclaredMember.Slot(value, FieldNotation.of(field)));
            arguments.add(value);
        }

        TypeElement builder = element(method.getReturnType());
        Set<TypeElement> hierarchy = new LinkedHashSet<>();
        collectSupertypesFirst(builder, hierarchy);
        Map<String, SetterCall> calls = new LinkedHashMap<>();
        for (TypeElement type : hierarchy) {
            InterfaceReader declared =
                    interfaces.computeIfAbsent(type, key -> new InterfaceReader(key, values, () -> ++lastEntryId));
            members.putAll(declared.members);
            calls.putAll(declared.calls);
        }
        members.computeIfPresent(
                "[" + event.text("requires"), (path, list) -> required((DeclaredMember.Items) list, event));

        List<SetterCall> setters = new ArrayList<>();
        calls.forEach((name, call) ->
                setters.add(new SetterCall(call.effect(), call.entryId(), call.values(), overloads(hierarchy, name))));
        SetterCall begin = new SetterCall(
                SetterCall.Effect.SET_SLOTS,
                0,
                arguments,
                overloads(Set.of(owner), method.getSimpleName().toString()));
        return new DeclaredEvent(
                events.size(),
                group,
                names(event),
                event.text("importance"),
                builder,
                List.copyOf(members.values()),
                begin,
                setters);
    }

    private static DeclaredMember required(DeclaredMember.Items list, DeclaringAnnotation event) {
        return new DeclaredMember.Items(
                list.placement().map(FieldOutput::asRequired),
                list.single(),
                Boolean.parseBoolean(event.text("nonEmpty")),
                list.types());
    }

    private static Map<Schema, DeclaredEvent.Name> names(DeclaringAnnotation event) {
        Map<Schema, DeclaredEvent.Name> names = new EnumMap<>(Schema.class);
        FieldNotation.perSchema(event::text, FieldNotation.SAME).forEach((schema, text) -> {
            String name = text.equals(FieldNotation.CUSTOM) ? event.text("value") : text;
            names.put(
                    schema,
                    new DeclaredEvent.Name(name.replaceFirst("^custom( |$)", ""), text.matches("custom( .*)?")));
        });
        return names;
    }

    private static List<ExecutableElement> overloads(Set<TypeElement> types, String name) {
        Map<List<String>, ExecutableElement> bySignature = new LinkedHashMap<>();
        for (TypeElement type : types) {
            for (ExecutableElement method : methodsOf(type)) {
                if (method.getSimpleName().contentEquals(name)) {
                    bySignature.put(
                            method.getParameters().stream()
                                    .map(Parameters::typeOf)
                                    .toList(),
                            method);
                }
            }
        }
        return List.copyOf(bySignature.values());
    }

    private static void collectSupertypesFirst(TypeElement type, Set<TypeElement> found) {
        type.getInterfaces().forEach(parent -> collectSupertypesFirst(element(parent), found));
        found.add(type);
    }

    private static List<ExecutableElement> methodsOf(TypeElement type) {
        return ElementFilter.methodsIn(type.getEnclosedElements());
    }

    private static TypeElement element(TypeMirror type) {
        return (TypeElement) ((DeclaredType) type).asElement();
    }
}
