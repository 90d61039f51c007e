package io.github.qlog4j.codegen.api;

import io.github.qlog4j.codegen.emit.JavaSource;
import io.github.qlog4j.codegen.read.Parameters;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Comparator;
import java.util.UUID;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Generates the digest by which a writer knows the API that it was built for. */
final class FingerprintGenerator {
    private FingerprintGenerator() {}

    static JavaSource of(Collection<TypeElement> types) {
        StringBuilder text = new StringBuilder();
        types.stream().sorted(Comparator.comparing(TypeElement::toString)).forEach(type -> describe(type, text));
        UUID digest = UUID.nameUUIDFromBytes(text.toString().getBytes(StandardCharsets.UTF_8));
        return new JavaSource("io.github.qlog4j.api.internal", "Fingerprint")
                .line("public final class Fingerprint {")
                .line("/** The compiler copies this into the class that names it. */")
                .line("public static final String AT_BUILD = \"" + digest + "\";")
                .line("private Fingerprint() {}")
                .line("public static String atRunTime() { return AT_BUILD; }")
                .line("}");
    }

    /** Members keep their order, since records hold the ordinals of constants. */
    private static void describe(Element element, StringBuilder text) {
        if (element.getModifiers().contains(Modifier.PUBLIC)) {
            text.append('\n').append(element.getSimpleName());
            if (element instanceof ExecutableElement method) {
                method.getParameters().forEach(parameter -> text.append(' ').append(Parameters.typeOf(parameter)));
            }
            element.getEnclosedElements().forEach(member -> describe(member, text));
        }
    }
}
