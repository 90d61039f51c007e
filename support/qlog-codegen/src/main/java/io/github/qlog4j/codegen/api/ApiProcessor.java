package io.github.qlog4j.codegen.api;

import io.github.qlog4j.codegen.emit.JavaSource;
import io.github.qlog4j.codegen.emit.VocabularyProcessor;
import io.github.qlog4j.codegen.model.DeclaredApi;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.codegen.model.SetterCall;
import io.github.qlog4j.writer.option.Schema;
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
    protected void generate(DeclaredApi vocabulary, RoundEnvironment round) throws IOException {
        write(FingerprintGenerator.of(ElementFilter.typesIn(round.getRootElements())));
        write(eventTypes(vocabulary.standardEvents()));
        for (DeclaredEvent event : vocabulary.events()) {
            write(noOpBuilder(event));
        }
        for (var group : vocabulary.groups().entrySet()) {
            write(noOpGroup(group.getValue(), vocabulary.eventsOf(group.getKey())));
        }
    }

    private static JavaSource eventTypes(List<DeclaredEvent> events) {
        JavaSource source = new JavaSource("io.github.qlog4j.api", "EventType")
                .line("import io.github.qlog4j.api.event.Importance;")
                .line("/** The event types of the schemas, for {@link Trace#isEnabled(EventType)}. */")
                .line("public enum EventType {");
        for (DeclaredEvent event : events) {
            source.line("/** {@code " + event.nameIn(Schema.DRAFT_13).text() + "}. */")
                    .line(event.constant() + "(Importance." + event.importance().toUpperCase(Locale.ROOT) + "),");
        }
        return source.line(";")
                .line("private final Importance importance;")
                .line("EventType(Importance importance) { this.importance = importance; }")
                .line("/** The level from which on the event is logged. */")
                .line("public Importance importance() { return importance; }")
                .line("}");
    }

    private static JavaSource noOpBuilder(DeclaredEvent event) {
        JavaSource source = noOp(event.builder());
        for (SetterCall call : event.setters()) {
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

    private static JavaSource noOpGroup(TypeElement group, List<DeclaredEvent> events) {
        JavaSource source = noOp(group);
        for (DeclaredEvent event : events) {
            for (ExecutableElement method : event.begin().overloads()) {
                source.override(event.builder().toString(), method)
                        .line("return NoOp" + event.builder().getSimpleName() + ".INSTANCE;")
                        .line("}");
            }
        }
        return source.line("}");
    }

    private static JavaSource noOp(TypeElement type) {
        String name = "NoOp" + type.getSimpleName();
        return new JavaSource("io.github.qlog4j.api.noop", name)
                .line("public final class " + name + " implements " + type + " {")
                .line("public static final " + type + " INSTANCE = new " + name + "();")
                .line("private " + name + "() {}");
    }
}
