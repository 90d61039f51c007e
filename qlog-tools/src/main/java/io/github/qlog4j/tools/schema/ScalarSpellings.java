package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.schema.DeclaredMember;
import io.github.qlog4j.format.schema.FieldOutput;
import io.github.qlog4j.format.schema.ValueForm;
import io.github.qlog4j.format.schema.ValueKind;
import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns the ways in which stacks spell a plain value into the one that the writer has. */
final class ScalarSpellings {
    private static final long LARGEST_SAFE_INTEGER = (1L << 53) - 1;
    private static final int TOKEN_DIGITS = 32;
    private static final int VERSION_DIGITS = 8;

    private ScalarSpellings() {}

    /** The value as the writer spells it, or null if it is not one of this kind. */
    static @Nullable Object normal(ValueKind kind, ValueForm form, Object value) {
        return switch (kind) {
            case UNSIGNED -> {
                Object number = unsigned(value);
                yield number == null && form == ValueForm.TEXT && value instanceof String ? value : number;
            }
            case SMALL_INTEGER -> value instanceof Long ? value : unsigned(value);
            case FRACTION, DURATION -> value instanceof Long ? value : JsonValues.decimal(value);
            case BOOLEAN -> bool(value);
            case VERSION -> version(value);
            case RANGE -> range(value);
            case HEX -> hex(value, form);
            case TEXT -> form == ValueForm.BYTES ? hex(value, form) : text(value);
            case WORD, IPV6 -> value instanceof String ? value : null;
            case IPV4 -> value instanceof String text && !text.contains(":") && text.length() != 32 ? value : null;
            case OBJECT -> JsonValues.asObject(value);
            default -> null;
        };
    }

    /** Whether the schema allows a value in the place of an output. */
    static boolean isValid(DeclaredMember member, FieldOutput output, @Nullable Object value) {
        ValueForm form = output.form();
        if (output.constant() != null || (member.kind().isCode() && form.holdsName())) {
            return value instanceof String;
        }
        ValueKind kind = member.kind().isCode() ? ValueKind.UNSIGNED : member.kind();
        Object normal = value == null ? null : normal(kind, form, value);
        return normal != null && isWellSpelled(kind, form, value) && fits(kind, form, normal);
    }

    /** Whether a value of the right kind is spelled as the schema asks. */
    static boolean isWellSpelled(ValueKind kind, ValueForm form, @Nullable Object value) {
        return switch (kind) {
            case UNSIGNED, SMALL_INTEGER, TRANSPORT_ERROR, APPLICATION_ERROR, SETTING ->
                value instanceof Long
                        || value instanceof BigInteger
                        || (value instanceof String digits
                                && (form == ValueForm.TEXT || (form.bits() == 64 && digits.matches("[0-9]{1,20}"))));
            case FRACTION, DURATION -> value instanceof Number;
            case BOOLEAN -> value instanceof Boolean;
            case VERSION, HEX -> value instanceof String text && isHex(text);
            case RANGE ->
                JsonValues.array(value).stream().allMatch(end -> isWellSpelled(ValueKind.UNSIGNED, form, end));
            case TEXT -> value instanceof String text && (form != ValueForm.BYTES || isHex(text));
            default -> true;
        };
    }

    /** Whether a normal value is within the bits that the schema gives it. */
    static boolean fits(ValueKind kind, ValueForm form, Object normal) {
        return (kind != ValueKind.UNSIGNED && kind != ValueKind.SMALL_INTEGER)
                || (normal instanceof Long number
                        ? number >= 0 && (form.bits() == 64 || number >> form.bits() == 0)
                        : form.bits() == 64);
    }

    static String expected(ValueKind kind, ValueForm form) {
        return switch (kind) {
            case UNSIGNED, SMALL_INTEGER -> "an unsigned integer of " + form.bits() + " bits";
            case TRANSPORT_ERROR, APPLICATION_ERROR, SETTING ->
                form == ValueForm.NAME || form == ValueForm.NAME_OR_HEX
                        ? "a name"
                        : (form.holdsName() ? "a name or " : "") + expected(ValueKind.UNSIGNED, form);
            case FRACTION, DURATION -> "a number";
            case BOOLEAN -> "true or false";
            case RANGE -> "an array of one or two unsigned integers";
            case VERSION, HEX -> (form == ValueForm.TOKEN ? "16 " : "") + "bytes in lower-case hex";
            case TEXT -> form == ValueForm.BYTES ? expected(ValueKind.HEX, form) : "a string";
            case WORD -> "a string";
            case IPV4, IPV6 -> "an address";
            case OBJECT, TAG -> "an object";
            case ITEMS -> "an array of the right items";
        };
    }

    /** Up to 2^64-1; a decimal string above what a double holds exactly. */
    static @Nullable Object unsigned(Object value) {
        if (value instanceof Long number && number >= 0 && number <= LARGEST_SAFE_INTEGER) {
            return value;
        }
        BigInteger number = JsonValues.integer(value);
        if (number == null || number.signum() < 0 || number.bitLength() > 64) {
            return null;
        }
        return number.bitLength() > 53 ? number.toString() : (Object) number.longValue();
    }

    private static @Nullable Object text(Object value) {
        if (value instanceof BigDecimal number) {
            return JsonValues.decimal(number) == null ? null : number.toPlainString();
        }
        return value instanceof String || value instanceof Number ? value.toString() : null;
    }

    private static @Nullable Object bool(Object value) {
        if (value instanceof Boolean) {
            return value;
        }
        return switch (JsonValues.text(value).strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> null;
        };
    }

    private static @Nullable Object range(Object value) {
        List<Object> ends = new ArrayList<>();
        for (Object end : JsonValues.array(value)) {
            Object number = end == null ? null : unsigned(end);
            if (number == null) {
                return null;
            }
            ends.add(number);
        }
        if (ends.isEmpty() || ends.size() > 2) {
            return null;
        }
        return ends.size() == 2 && ends.get(0).equals(ends.get(1)) ? ends.subList(0, 1) : ends;
    }

    private static @Nullable Object version(Object value) {
        String digits = value instanceof Long number ? Long.toHexString(number) : hexDigits(JsonValues.text(value));
        String padded = "0".repeat(Math.max(0, VERSION_DIGITS - digits.length())) + digits;
        return !digits.isEmpty() && isHex(padded) ? padded : null;
    }

    private static @Nullable Object hex(Object value, ValueForm form) {
        if (!(value instanceof String text)) {
            return null;
        }
        String digits = isHex(text) ? text : hexDigits(text);
        return isHex(digits) && (form != ValueForm.TOKEN || digits.length() == TOKEN_DIGITS) ? digits : null;
    }

    private static String hexDigits(String text) {
        String digits = text.strip().toLowerCase(Locale.ROOT).replace(":", "");
        return digits.startsWith("0x") ? digits.substring(2) : digits;
    }

    static boolean isHex(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && (c < 'a' || c > 'f')) {
                return false;
            }
        }
        return text.length() % 2 == 0;
    }

    /** What the writer puts in a required place whose member is unset. */
    static @Nullable Object placeholder(DeclaredMember member, FieldOutput output) {
        if (output.fallback() != null) {
            return output.fallback();
        }
        return switch (member.kind()) {
            case TEXT, HEX, IPV4, IPV6 -> output.form() == ValueForm.TOKEN ? "0".repeat(TOKEN_DIGITS) : "";
            case WORD -> member.words().has(NamedCode.UNKNOWN) ? NamedCode.UNKNOWN : null;
            case ITEMS -> member.single() ? null : List.of();
            default -> null;
        };
    }
}
