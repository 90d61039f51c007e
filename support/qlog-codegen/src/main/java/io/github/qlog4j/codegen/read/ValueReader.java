package io.github.qlog4j.codegen.read;

import io.github.qlog4j.format.schema.DeclaredValue;
import io.github.qlog4j.format.schema.EnumWords;
import io.github.qlog4j.format.schema.Schemas;
import io.github.qlog4j.format.schema.ValueKind;
import io.github.qlog4j.format.schema.ValuePrivacy;
import io.github.qlog4j.writer.option.Schema;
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
final class ValueReader {
    private final Map<String, EnumWords> enums = new TreeMap<>();

    DeclaredValue read(String name, VariableElement parameter, DeclaringAnnotation field) {
        ValuePrivacy privacy = ValuePrivacy.valueOf(field.text("privacy"));
        if (parameter.asType() instanceof DeclaredType type && type.asElement().getKind() == ElementKind.ENUM) {
            EnumWords words = enums.computeIfAbsent(
                    type.asElement().getSimpleName().toString(), key -> words(key, type.asElement()));
            return new DeclaredValue(name, ValueKind.WORD, privacy, words);
        }
        String declared = field.text("kind");
        return new DeclaredValue(
                name,
                declared.equals("INFERRED") ? infer(name, parameter) : ValueKind.valueOf(declared),
                privacy,
                null);
    }

    List<EnumWords> enums() {
        return List.copyOf(enums.values());
    }

    private static ValueKind infer(String name, VariableElement parameter) {
        return switch (Parameters.typeOf(parameter)) {
            case "long" -> name.endsWith("Nanos") ? ValueKind.DURATION : ValueKind.UNSIGNED;
            case "int" -> ValueKind.SMALL_INTEGER;
            case "double" -> ValueKind.FRACTION;
            case "boolean" -> ValueKind.BOOLEAN;
            case "byte[]" -> ValueKind.HEX;
            case "java.lang.CharSequence" -> ValueKind.TEXT;
            case "io.github.qlog4j.api.event.Name", "io.github.qlog4j.api.event.CustomEventType" -> ValueKind.WORD;
            default -> throw new IllegalArgumentException(name + " has a type that no field can hold");
        };
    }

    private static EnumWords words(String name, Element type) {
        return new EnumWords(
                name,
                type.getEnclosedElements().stream()
                        .filter(constant -> constant.getKind() == ElementKind.ENUM_CONSTANT)
                        .map(ValueReader::word)
                        .toList());
    }

    private static EnumWords.Word word(Element constant) {
        String usual = constant.getSimpleName().toString().toLowerCase(Locale.ROOT);
        return DeclaringAnnotation.on(constant, "Word")
                .map(word -> new EnumWords.Word(
                        word.text("value").isEmpty() ? usual : word.text("value"),
                        EnumSet.copyOf(
                                word.texts("in").stream().map(Schemas::labelled).toList())))
                .orElseGet(() -> new EnumWords.Word(usual, EnumSet.allOf(Schema.class)));
    }
}
