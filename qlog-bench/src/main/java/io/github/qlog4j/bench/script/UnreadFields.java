package io.github.qlog4j.bench.script;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.qlog4j.bench.measure.JsonText;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The members of a JSON object by dotted path. What is read is taken out, so the rest is what was not understood. */
final class UnreadFields {
    private final Map<String, Object> left = new LinkedHashMap<>();
    private final Map<String, Object> taken = new LinkedHashMap<>();

    /** Anything but an object has no fields. */
    UnreadFields(@Nullable Object json) {
        if (json instanceof Map<?, ?> object) {
            flatten("", object);
        }
    }

    /**
     * The value at the parser's current token, as maps, lists, text, booleans and decimals. Null members are left out.
     */
    static Object parse(JsonParser in) throws IOException {
        if (in.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (String name; (name = in.nextFieldName()) != null; ) {
                if (in.nextToken() != JsonToken.VALUE_NULL) {
                    object.put(name, parse(in));
                }
            }
            return object;
        }
        if (in.currentToken() == JsonToken.START_ARRAY) {
            List<Object> list = new ArrayList<>();
            while (in.nextToken() != JsonToken.END_ARRAY) {
                list.add(parse(in));
            }
            return list;
        }
        if (in.currentToken().isNumeric()) {
            return in.getDecimalValue();
        }
        return in.currentToken().isBoolean() ? in.getBooleanValue() : in.getValueAsString("");
    }

    /** A count, which qlog writes as text when it is large, or {@link Occurrence#ABSENT}. */
    static long countOf(@Nullable Object value) {
        if (value instanceof String text && text.matches("\\d{1,20}")) {
            return new BigDecimal(text).longValue();
        }
        return value instanceof BigDecimal number ? number.longValue() : Occurrence.ABSENT;
    }

    static long nanosOf(@Nullable Object millis) {
        return millis instanceof BigDecimal number ? number.scaleByPowerOfTen(6).longValue() : Occurrence.ABSENT;
    }

    /** The paths not yet taken. */
    List<String> paths() {
        return List.copyOf(left.keySet());
    }

    @Nullable
    Object peek(String path) {
        return left.get(path);
    }

    /** Takes the first of these paths that is there. */
    @Nullable
    Object take(String... paths) {
        for (String path : paths) {
            Object value = left.remove(path);
            if (value != null) {
                taken.put(path, value);
                return value;
            }
        }
        return null;
    }

    long count(String... paths) {
        return countOf(take(paths));
    }

    long nanos(String path) {
        return nanosOf(take(path));
    }

    String text(String... paths) {
        return take(paths) instanceof String text ? text : "";
    }

    List<?> list(String path) {
        return take(path) instanceof List<?> list ? list : List.of();
    }

    String takenAsJson() {
        return JsonText.of(taken);
    }

    private void flatten(String prefix, Map<?, ?> object) {
        object.forEach((name, value) -> {
            if (value instanceof Map<?, ?> inner) {
                flatten(prefix + name + ".", inner);
            } else {
                left.put(prefix + name, value);
            }
        });
    }
}
