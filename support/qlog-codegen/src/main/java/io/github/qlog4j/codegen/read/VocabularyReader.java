package io.github.qlog4j.codegen.read;

import io.github.qlog4j.codegen.model.Call;
import io.github.qlog4j.codegen.model.Draft;
import io.github.qlog4j.codegen.model.EventType;
import io.github.qlog4j.codegen.model.Member;
import io.github.qlog4j.codegen.model.Output;
import io.github.qlog4j.codegen.model.Value;
import io.github.qlog4j.codegen.model.Vocabulary;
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
    private final Values values = new Values();
    private final Map<TypeElement, InterfaceReader> interfaces = new HashMap<>();
    private final List<EventType> events = new ArrayList<>();
    private int lastEntryId;

    private VocabularyReader() {}

    public static Vocabulary read(Elements elements) {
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
        return new Vocabulary(groups, List.copyOf(reader.events), reader.values.enums());
    }

    private boolean readEvents(String group, TypeElement type) {
        int before = events.size();
        for (ExecutableElement method : methodsOf(type)) {
            Annotation.on(method, "Event").ifPresent(event -> events.add(readEvent(group, type, method, event)));
        }
        return events.size() > before;
    }

    private EventType readEvent(String group, TypeElement owner, ExecutableElement method, Annotation event) {
        Map<String, Member> members = new LinkedHashMap<>();
        List<Value> arguments = new ArrayList<>();
        for (List<? extends VariableElement> parameters : Parameters.grouped(method)) {
            VariableElement parameter = parameters.get(0);
            Annotation field = Annotation.on(parameter, "Field").orElseThrow();
            Value value = values.read(parameter.getSimpleName().toString(), parameter, field);
            members.put(value.name(), new Member.Slot(value, Placements.of(field)));
            arguments.add(value);
        }

        TypeElement builder = element(method.getReturnType());
        Set<TypeElement> hierarchy = new LinkedHashSet<>();
        collectSupertypesFirst(builder, hierarchy);
        Map<String, Call> calls = new LinkedHashMap<>();
        for (TypeElement type : hierarchy) {
            InterfaceReader declared =
                    interfaces.computeIfAbsent(type, key -> new InterfaceReader(key, values, () -> ++lastEntryId));
            members.putAll(declared.members);
            calls.putAll(declared.calls);
        }
        members.computeIfPresent("[" + event.text("requires"), (path, list) -> required((Member.Items) list, event));

        List<Call> setters = new ArrayList<>();
        calls.forEach((name, call) ->
                setters.add(new Call(call.effect(), call.entryId(), call.values(), overloads(hierarchy, name))));
        Call begin = new Call(
                Call.Effect.SET_SLOTS,
                0,
                arguments,
                overloads(Set.of(owner), method.getSimpleName().toString()));
        return new EventType(
                events.size(),
                group,
                names(event),
                event.text("importance"),
                builder,
                List.copyOf(members.values()),
                begin,
                setters);
    }

    private static Member required(Member.Items list, Annotation event) {
        return new Member.Items(
                list.placement().map(Output::asRequired),
                list.single(),
                Boolean.parseBoolean(event.text("nonEmpty")),
                list.types());
    }

    private static Map<Draft, EventType.Name> names(Annotation event) {
        Map<Draft, EventType.Name> names = new EnumMap<>(Draft.class);
        Placements.perDraft(event).forEach((draft, text) -> {
            String name = text.equals("+") ? event.text("value") : text;
            names.put(draft, new EventType.Name(name.replace("+", ""), text.startsWith("+")));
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
