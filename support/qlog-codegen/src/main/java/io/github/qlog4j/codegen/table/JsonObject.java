package io.github.qlog4j.codegen.table;

import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON text under construction. Declared names and words have nothing that needs an escape. */
final class JsonObject {
    private final StringJoiner members = new StringJoiner(",", "{", "}");

    static String array(Stream<?> json) {
        return json.map(Object::toString).collect(Collectors.joining(",", "[", "]"));
    }

    static String texts(Stream<?> texts) {
        return array(texts.map(text -> "\"" + text + "\""));
    }

    JsonObject json(String key, Object json) {
        members.add("\"" + key + "\":" + json);
        return this;
    }

    /** Null is left out. */
    JsonObject text(String key, @Nullable Object text) {
        return text == null ? this : json(key, "\"" + text + "\"");
    }

    /** False is left out. */
    JsonObject flag(String key, boolean set) {
        return set ? json(key, true) : this;
    }

    @Override
    public String toString() {
        return members.toString();
    }
}
