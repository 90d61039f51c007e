package io.github.qlog4j.tools.json;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks into JSON trees whose shape is not to be relied on. */
public final class JsonValues {
    private static final int MAX_DIGITS = 60;

    private JsonValues() {}

    @SuppressWarnings("unchecked")
    public static @Nullable Map<String, Object> asObject(@Nullable Object value) {
        return value instanceof Map<?, ?> ? (Map<String, Object>) value : null;
    }

    /** The value if it is an object, otherwise a new empty one. */
    public static Map<String, Object> object(@Nullable Object value) {
        Map<String, Object> object = asObject(value);
        return object == null ? new LinkedHashMap<>() : object;
    }

    /** The value if it is an array, otherwise a new empty one. */
    @SuppressWarnings("unchecked")
    public static List<Object> array(@Nullable Object value) {
        return value instanceof List<?> ? (List<Object>) value : new ArrayList<>();
    }

    /** A string as it is, a number in digits, and anything else as the empty string. */
    public static String text(@Nullable Object value) {
        return value instanceof String || value instanceof Number ? value.toString() : "";
    }

    /** At most so many chars of a text, with an ellipsis for the rest. */
    public static String shortened(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(most - 1)) ? most - 1 : most) + "\u2026";
    }

    /** The value of the first of two members that is there. */
    public static @Nullable Object either(Map<String, Object> object, String usual, String other) {
        Object value = object.get(usual);
        return value == null ? object.get(other) : value;
    }

    /** The value of a member of a member. */
    public static @Nullable Object at(Map<String, Object> object, String outer, String inner) {
        return object.get(outer) instanceof Map<?, ?> member ? member.get(inner) : null;
    }

    /** A number, or a string that spells one, if arithmetic on it is cheap. */
    public static @Nullable BigDecimal decimal(@Nullable Object value) {
        if (value instanceof Long number) {
            return BigDecimal.valueOf(number);
        }
        BigDecimal decimal = null;
        if (value instanceof BigDecimal number) {
            decimal = number;
        } else if (value instanceof BigInteger number) {
            decimal = new BigDecimal(number);
        } else if (value instanceof String text) {
            decimal = parse(text.strip());
        }
        return decimal != null && isModest(decimal) ? decimal : null;
    }

    private static @Nullable BigDecimal parse(String text) {
        if (text.isEmpty() || text.length() > MAX_DIGITS || Character.isLetter(text.charAt(0))) {
            return null;
        }
        try {
            return new BigDecimal(text);
        } catch (NumberFormatException e) {
            return null;
        }
    }

    /** A whole number, however it is spelled. */
    public static @Nullable BigInteger integer(@Nullable Object value) {
        BigDecimal decimal = decimal(value);
        return decimal != null
                        && (decimal.scale() <= 0 || decimal.stripTrailingZeros().scale() <= 0)
                ? decimal.toBigInteger()
                : null;
    }

    /** The number, or NaN. */
    public static double number(@Nullable Object value) {
        if (value instanceof Long number) {
            return number.doubleValue();
        }
        BigDecimal decimal = value == null ? null : decimal(value);
        return decimal == null ? Double.NaN : decimal.doubleValue();
    }

    /** The number, or 0. */
    public static long count(@Nullable Object value) {
        return value instanceof Long number ? number : (long) number(value);
    }

    /** Whether the value is, or has anywhere in it, a list of objects or of lists, as events are. */
    public static boolean holdsListOfRecords(@Nullable Object value) {
        return value instanceof Map<?, ?> object
                ? object.values().stream().anyMatch(JsonValues::holdsListOfRecords)
                : array(value).stream().anyMatch(item -> item instanceof Map || item instanceof List);
    }

    /**
     * Whether the value is, or has anywhere in it, an object with a name and data, or a row that begins with a time.
     */
    public static boolean holdsEvents(@Nullable Object value) {
        if (value instanceof Map<?, ?> object) {
            return (object.get("data") instanceof Map && (object.containsKey("name") || object.containsKey("time")))
                    || object.values().stream().anyMatch(JsonValues::holdsEvents);
        }
        List<Object> row = array(value);
        return (row.size() > 2
                        && decimal(row.get(0)) != null
                        && row.get(1) instanceof String
                        && row.get(row.size() - 1) instanceof Map)
                || row.stream().anyMatch(JsonValues::holdsEvents);
    }

    /** False for a number such as 1e999999999, whose digits would fill the memory. */
    static boolean isModest(BigDecimal decimal) {
        return decimal.scale() >= -MAX_DIGITS && decimal.scale() <= MAX_DIGITS && decimal.precision() <= MAX_DIGITS;
    }
}
