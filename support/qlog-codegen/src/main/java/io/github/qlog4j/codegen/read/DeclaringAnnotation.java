package io.github.qlog4j.codegen.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.util.ElementFilter;

/** A declaring annotation, read through its mirror because the API that defines it is compiled after this module. */
record DeclaringAnnotation(AnnotationMirror mirror) {
    static Optional<DeclaringAnnotation> on(Element element, String simpleName) {
        return element.getAnnotationMirrors().stream()
                .filter(found ->
                        found.getAnnotationType().asElement().getSimpleName().contentEquals(simpleName))
                .findFirst()
                .map(DeclaringAnnotation::new);
    }

    /** The {@code Field} annotations of an element, one or several. */
    static List<DeclaringAnnotation> fieldsOn(Element element) {
        List<DeclaringAnnotation> fields = new ArrayList<>();
        on(element, "Field").ifPresent(fields::add);
        on(element, "PerItem")
                .ifPresent(all ->
                        all.list("value").forEach(one -> fields.add(new DeclaringAnnotation((AnnotationMirror) one))));
        return fields;
    }

    /** A string, boolean or enum value, as text. */
    String text(String key) {
        return value(key).toString();
    }

    List<String> texts(String key) {
        return list(key).stream().map(Object::toString).toList();
    }

    DeclaringAnnotation nested(String key) {
        return new DeclaringAnnotation((AnnotationMirror) value(key));
    }

    private List<Object> list(String key) {
        return ((List<?>) value(key))
                .stream().map(item -> ((AnnotationValue) item).getValue()).toList();
    }

    private Object value(String key) {
        var method = ElementFilter.methodsIn(
                        mirror.getAnnotationType().asElement().getEnclosedElements())
                .stream()
                .filter(candidate -> candidate.getSimpleName().contentEquals(key))
                .findFirst()
                .orElseThrow();
        AnnotationValue given = mirror.getElementValues().get(method);
        return Objects.requireNonNullElse(given, method.getDefaultValue()).getValue();
    }
}
