package io.github.qlog4j.codegen.encoder;

import io.github.qlog4j.codegen.emit.JavaSource;
import java.util.LinkedHashMap;
import java.util.Map;

/** The static fields that a generated class needs, each declared once. */
final class Constants {
    private final Map<Map.Entry<String, String>, String> names = new LinkedHashMap<>();

    String name(String type, String initializer) {
        String next = "C" + names.size();
        return names.computeIfAbsent(Map.entry(type, initializer), key -> next);
    }

    void declare(JavaSource source) {
        names.forEach((field, name) ->
                source.line("private static final " + field.getKey() + " " + name + " = " + field.getValue() + ";"));
    }
}
