package io.github.qlog4j.codegen.read;

import io.github.qlog4j.codegen.model.Draft;
import io.github.qlog4j.codegen.model.Kind;
import io.github.qlog4j.codegen.model.Privacy;
import io.github.qlog4j.codegen.model.Value;
import io.github.qlog4j.codegen.model.Words;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;

/** Reads what kind of value a parameter is, and collects the enums that it meets. */
final class Values {
    private final Map<String, Words> enums = new TreeMap<>();

    Value read(String name, VariableElement parameter, Annotation field) {
        Privacy privacy = Privacy.valueOf(field.text("privacy"));
        if (parameter.asType() instanceof DeclaredType type && type.asElement().getKind() == ElementKind.ENUM) {
            Words words = enums.computeIfAbsent(
                    type.asElement().getSimpleName().toString(), key -> words(key, type.asElement()));
            return new Value(name, Kind.WORD, privacy, words);
        }
        String declared = field.text("kind");
        return new Value(
                name, declared.equals("INFERRED") ? infer(name, parameter) : Kind.valueOf(declared), privacy, null);
    }

    List<Words> enums() {
        return List.copyOf(enums.values());
    }

    private static Kind infer(String name, VariableElement parameter) {
        return switch (Parameters.typeOf(parameter)) {
            case "long" -> name.endsWith("Nanos") ? Kind.DURATION : Kind.UNSIGNED;
            case "int" -> Kind.SMALL_INTEGER;
            case "double" -> Kind.FRACTION;
            case "boolean" -> Kind.BOOLEAN;
            case "byte[]" -> Kind.HEX;
            case "java.lang.CharSequence" -> Kind.TEXT;
            case "io.github.qlog4j.api.event.Name", "io.github.qlog4j.api.event.CustomEventType" -> Kind.WORD;
            default -> throw new IllegalArgumentException(name + " has a type that no field can hold");
        };
    }

    private static Words words(String name, Element type) {
        return new Words(
                name,
                type.getEnclosedElements().stream()
                        .filter(constant -> constant.getKind() == ElementKind.ENUM_CONSTANT)
                        .map(Values::word)
                        .toList());
    }

    private static Words.Word word(Element constant) {
        String usual = constant.getSimpleName().toString().toLowerCase(Locale.ROOT);
        return Annotation.on(constant, "Word")
                .map(word -> new Words.Word(
                        word.text("value").isEmpty() ? usual : word.text("value"),
                        EnumSet.copyOf(
                                word.texts("in").stream().map(Draft::valueOf).toList())))
                .orElseGet(() -> new Words.Word(usual, EnumSet.allOf(Draft.class)));
    }
}
