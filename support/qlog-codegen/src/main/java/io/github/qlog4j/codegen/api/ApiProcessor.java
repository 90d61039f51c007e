package io.github.qlog4j.codegen.api;

import io.github.qlog4j.codegen.emit.Source;
import io.github.qlog4j.codegen.emit.VocabularyProcessor;
import io.github.qlog4j.codegen.model.Call;
import io.github.qlog4j.codegen.model.Draft;
import io.github.qlog4j.codegen.model.EventType;
import io.github.qlog4j.codegen.model.Vocabulary;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Generates the parts of {@code qlog-api} that follow from its declarations: no-ops, event types and fingerprint. */
public final class ApiProcessor extends VocabularyProcessor {
    @Override
    protected void generate(Vocabulary vocabulary, RoundEnvironment round) throws IOException {
        write(Fingerprint.of(ElementFilter.typesIn(round.getRootElements())));
        write(eventTypes(vocabulary.standardEvents()));
        for (EventType event : vocabulary.events()) {
            write(noOpBuilder(event));
        }
        for (var group : vocabulary.groups().entrySet()) {
            write(noOpGroup(group.getValue(), vocabulary.eventsOf(group.getKey())));
        }
    }

    private static Source eventTypes(List<EventType> events) {
        Source source = new Source("io.github.qlog4j.api", "EventType")
                .line("import io.github.qlog4j.api.event.Importance;")
                .line("/** The event types of the drafts, for {@link Trace#isEnabled(EventType)}. */")
                .line("public enum EventType {");
        for (EventType event : events) {
            source.line("/** {@code " + event.nameIn(Draft.V13).text() + "}. */")
                    .line(event.constant() + "(Importance." + event.importance().toUpperCase(Locale.ROOT) + "),");
        }
        return source.line(";")
                .line("private final Importance importance;")
                .line("EventType(Importance importance) { this.importance = importance; }")
                .line("/** The level from which on the event is logged. */")
                .line("public Importance importance() { return importance; }")
                .line("}");
    }

    private static Source noOpBuilder(EventType event) {
        Source source = noOp(event.builder());
        for (Call call : event.setters()) {
            for (ExecutableElement method : call.overloads()) {
                source.override(event.builder().toString(), method)
                        .line("return this;")
                        .line("}");
            }
        }
        return source.line("@Override public void log() {}")
                .line("@Override public void log(long nanoTime) {}")
                .line("}");
    }

    private static Source noOpGroup(TypeElement group, List<EventType> events) {
        Source source = noOp(group);
        for (EventType event : events) {
            for (ExecutableElement method : event.begin().overloads()) {
                source.override(event.builder().toString(), method)
                        .line("return NoOp" + event.builder().getSimpleName() + ".INSTANCE;")
                        .line("}");
            }
        }
        return source.line("}");
    }

    private static Source noOp(TypeElement type) {
        String name = "NoOp" + type.getSimpleName();
        return new Source("io.github.qlog4j.api.noop", name)
                .line("public final class " + name + " implements " + type + " {")
                .line("public static final " + type + " INSTANCE = new " + name + "();")
                .line("private " + name + "() {}");
    }
}
