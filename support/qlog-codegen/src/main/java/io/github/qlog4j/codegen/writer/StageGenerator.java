package io.github.qlog4j.codegen.writer;

import io.github.qlog4j.codegen.emit.JavaSource;
import io.github.qlog4j.codegen.model.DeclaredApi;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.codegen.model.SetterCall;
import io.github.qlog4j.codegen.read.Parameters;
import io.github.qlog4j.format.schema.DeclaredValue;
import io.github.qlog4j.format.schema.ValueKind;
import io.github.qlog4j.format.schema.ValuePrivacy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;

/** Generates the builders that stage an event, as subclasses of the writer's {@code EventStage}. */
final class StageGenerator {
    private static final String PACKAGE = "io.github.qlog4j.writer.stage";

    private static final String QUIC = "quic";

    private StageGenerator() {}

    static JavaSource factory(List<DeclaredEvent> events) {
        JavaSource source = new JavaSource(PACKAGE, "StageFactory")
                .line("final class StageFactory {")
                .line("private StageFactory() {}")
                .line("static EventStage create(int type, StageSet owner) {")
                .line("return switch (type) {");
        events.forEach(event -> source.line("case " + event.id() + " -> " + stageOf(event) + ".create(owner);"));
        return source.line("default -> throw new IllegalArgumentException(\"event type \" + type);")
                .line("};")
                .line("}")
                .line("}");
    }

    /** Names each class of the API that has a static initializer and that logging an event can reach. */
    static JavaSource apiClasses(DeclaredApi vocabulary) {
        Set<String> expressions = new TreeSet<>();
        vocabulary.groups().values().forEach(group -> expressions.add(noOpOf(group)));
        for (DeclaredEvent event : vocabulary.events()) {
            expressions.add(noOpOf(event.builder()));
            Stream.concat(Stream.of(event.begin()), event.setters().stream())
                    .flatMap(call -> call.overloads().stream())
                    .flatMap(method -> method.getParameters().stream())
                    .forEach(parameter -> {
                        if (parameter.asType() instanceof DeclaredType type
                                && type.asElement().getKind() == ElementKind.ENUM) {
                            expressions.add(type.asElement() + ".values()");
                        }
                    });
        }
        JavaSource source = new JavaSource(PACKAGE, "ApiClasses")
                .line("public final class ApiClasses {")
                .line("private ApiClasses() {}")
                .line("public static Object[] initialize() {")
                .line("return new Object[] {");
        expressions.forEach(expression -> source.line(expression + ","));
        return source.line("};").line("}").line("}");
    }

    /** The QUIC events are methods of the trace's own object, which spares the most frequent calls a cache line. */
    static JavaSource quicGroup(DeclaredApi vocabulary) {
        JavaSource source = new JavaSource(PACKAGE, "StagedQuicEvents")
                .line("abstract class StagedQuicEvents extends EventSource implements "
                        + vocabulary.groups().get(QUIC) + " {")
                .line(
                        "StagedQuicEvents(io.github.qlog4j.writer.trace.TraceState state, ThreadStages stages) { super(state, stages); }");
        return beginnings(source, "", vocabulary.eventsOf(QUIC));
    }

    /** One object for each trace serves all the other groups, some of whose methods clash with QUIC's. */
    static JavaSource otherGroups(DeclaredApi vocabulary) {
        String interfaces = vocabulary.groups().entrySet().stream()
                .filter(group -> !group.getKey().equals(QUIC))
                .map(group -> group.getValue().toString())
                .collect(Collectors.joining(", "));
        JavaSource source = new JavaSource(PACKAGE, "StagedOtherEvents")
                .line("final class StagedOtherEvents implements " + interfaces + " {")
                .line("private final EventSource trace;")
                .line("StagedOtherEvents(EventSource trace) { this.trace = trace; }");
        return beginnings(
                source,
                "trace.",
                vocabulary.standardEvents().stream()
                        .filter(event -> !event.group().equals(QUIC))
                        .toList());
    }

    private static JavaSource beginnings(JavaSource source, String trace, List<DeclaredEvent> events) {
        for (DeclaredEvent event : events) {
            for (ExecutableElement begin : event.begin().overloads()) {
                source.override(event.builder().toString(), begin)
                        .line("if (!" + trace + "allows(" + event.id() + ")) {")
                        .line("return " + noOpOf(event.builder()) + ";")
                        .line("}")
                        .line(stageOf(event) + " stage = (" + stageOf(event) + ") " + trace + "begin(" + event.id()
                                + ");")
                        .line("return stage == null ? " + noOpOf(event.builder()) + " : stage.start("
                                + names(begin.getParameters()) + ");")
                        .line("}");
            }
        }
        return source.line("}");
    }

    static JavaSource stage(DeclaredEvent event) {
        String name = stageOf(event);
        String builder = event.builder().toString();
        JavaSource source = new JavaSource(PACKAGE, name)
                .line("final class " + name + " extends EventStage implements " + builder + " {")
                .line("private " + name + "(StageSet owner) {")
                .line("super(owner, " + event.id() + ", " + event.slots().size()
                        + ", io.github.qlog4j.api.event.Importance."
                        + event.importance().toUpperCase(Locale.ROOT) + ");")
                .line("}")
                .line("static EventStage create(StageSet owner) { return new " + name + "(owner); }");
        for (ExecutableElement method : event.begin().overloads()) {
            source.line(builder + " start(" + JavaSource.parametersOf(method) + ") {");
            body(source, event, event.begin(), method);
        }
        for (SetterCall call : event.setters()) {
            for (ExecutableElement method : call.overloads()) {
                body(source.override(builder, method), event, call, method);
            }
        }
        return source.line("}");
    }

    private static void body(JavaSource source, DeclaredEvent event, SetterCall call, ExecutableElement method) {
        var groups = Parameters.grouped(method);
        switch (call.effect()) {
            case SET_SLOTS -> {
                for (int i = 0; i < groups.size(); i++) {
                    source.line(setSlot(event, call.values().get(i), groups.get(i)));
                }
            }
            case ADD_ENTRY, ADD_VALUE -> source.line(addEntry(call, groups));
            case ADD_MEMBER -> source.line(addMember(call, method.getParameters()));
        }
        source.line("return this;").line("}");
    }

    private static String setSlot(
            DeclaredEvent event, DeclaredValue value, List<? extends VariableElement> parameters) {
        int slot = event.slots().indexOf(value);
        if (value.kind() == ValueKind.FRACTION) {
            return "record.putFraction(" + slot + ", " + names(parameters) + ");";
        }
        return (value.kind().isNullable() ? "record.putOrClear(" : "record.put(") + slot + ", "
                + word(value, parameters) + ");";
    }

    private static String addEntry(SetterCall call, List<List<? extends VariableElement>> groups) {
        StringBuilder head = new StringBuilder("StagedRecord.entry(" + call.entryId() + ")");
        List<String> words = new ArrayList<>();
        int flags = 0;
        for (int i = 0; i < groups.size(); i++) {
            DeclaredValue value = call.values().get(i);
            if (value.kind() == ValueKind.FRACTION) {
                throw new IllegalArgumentException(value.name() + ": only an event's own field can be a fraction");
            } else if (value.kind() == ValueKind.BOOLEAN) {
                head.append(" | StagedRecord.flag(" + flags++ + ", " + names(groups.get(i)) + ")");
            } else {
                words.add(", " + word(value, groups.get(i)));
            }
        }
        String method = call.effect() == SetterCall.Effect.ADD_VALUE ? "record.appendUnlessAbsent(" : "record.append(";
        return method + head + String.join("", words) + ");";
    }

    private static String addMember(SetterCall call, List<? extends VariableElement> parameters) {
        DeclaredValue key = call.values().get(0);
        return (key.privacy() == ValuePrivacy.SECRET ? "if (keepsSecrets()) " : "") + "record.appendMember("
                + call.entryId() + ", "
                + (key.kind() == ValueKind.WORD ? "StagedRecord.word(" : "BlobCopier.key(record, ") + parameters.get(0)
                + "), " + parameters.get(1) + ");";
    }

    private static String word(DeclaredValue value, List<? extends VariableElement> parameters) {
        String names = names(parameters);
        if (value.kind().isBlob()) {
            String copy = "BlobCopier.blob(record, " + names + ")";
            return value.privacy() == ValuePrivacy.SECRET
                    ? "keepsSecrets() ? " + copy + " : io.github.qlog4j.format.record.RecordLayout.ABSENT"
                    : copy;
        }
        return switch (value.kind()) {
            case WORD -> "StagedRecord.word(" + names + ")";
            case BOOLEAN -> names + " ? 1 : 0";
            default -> names;
        };
    }

    private static String names(List<? extends VariableElement> parameters) {
        return parameters.stream().map(VariableElement::getSimpleName).collect(Collectors.joining(", "));
    }

    private static String stageOf(DeclaredEvent event) {
        return event.builder().getSimpleName() + "Stage";
    }

    private static String noOpOf(TypeElement type) {
        return "io.github.qlog4j.api.noop.NoOp" + type.getSimpleName() + ".INSTANCE";
    }
}
