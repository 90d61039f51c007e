package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.json.CodeNames;
import io.github.qlog4j.format.schema.ValueForm;
import io.github.qlog4j.format.schema.ValueKind;
import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An error code or a setting, known by its name, its number or both.
 *
 * @param standard whether the drafts give this name to this number, so that either says all
 */
record NamedCode(
        ValueKind kind, @Nullable String name, @Nullable BigInteger number, boolean standard) {
    static final String UNKNOWN = "unknown";

    private static final String RESERVED = "reserved";
    private static final Map<ValueKind, Map<String, Integer>> NUMBERS = new EnumMap<>(ValueKind.class);

    static {
        for (ValueKind kind : ValueKind.values()) {
            if (kind.isCode()) {
                Map<String, Integer> numbers = new HashMap<>();
                codes(kind).names().forEach((number, name) -> numbers.put(name, number));
                NUMBERS.put(kind, numbers);
            }
        }
    }

    private static CodeNames codes(ValueKind kind) {
        return switch (kind) {
            case TRANSPORT_ERROR -> CodeNames.TRANSPORT_ERROR;
            case APPLICATION_ERROR -> CodeNames.APPLICATION_ERROR;
            default -> CodeNames.SETTING;
        };
    }

    /**
     * What is known with what one more field says, or null if that field says something else.
     *
     * @param sure whether the kind is certain, without which a number gets no name
     */
    static @Nullable NamedCode read(
            ValueKind kind, boolean sure, @Nullable NamedCode known, ValueForm form, Object written) {
        BigInteger number = number(written);
        if (number == null) {
            return form.holdsName() && known == null && written instanceof String name ? named(kind, name) : null;
        }
        if (known != null && known.number != null) {
            return known.number.equals(number) ? known : null;
        }
        String standardName =
                sure && number.bitLength() < Integer.SIZE ? codes(kind).names().get(number.intValue()) : null;
        if (known != null && known.name != null) {
            return new NamedCode(kind, known.name, number, false);
        }
        return new NamedCode(kind, standardName, number, standardName != null);
    }

    private static NamedCode named(ValueKind kind, String name) {
        Integer number = Objects.requireNonNull(NUMBERS.get(kind)).get(name);
        return number == null
                ? new NamedCode(kind, name.equals(UNKNOWN) ? null : name, null, false)
                : new NamedCode(kind, name, BigInteger.valueOf(number), true);
    }

    private static @Nullable BigInteger number(Object written) {
        if (written instanceof String text && text.matches("0x[0-9a-fA-F]{1,16}")) {
            return new BigInteger(text.substring(2), 16);
        }
        return ScalarSpellings.unsigned(written) == null ? null : JsonValues.integer(written);
    }

    /** Whether the name is neither one of the drafts' nor absent. */
    boolean hasCustomName() {
        return !standard && name != null && !(kind == ValueKind.SETTING && name.equals(RESERVED));
    }

    static boolean allowsNumber(ValueForm form, Object written) {
        Object number = ScalarSpellings.unsigned(written);
        return form != ValueForm.NAME
                && form != ValueForm.NAME_OR_HEX
                && number != null
                && ScalarSpellings.isWellSpelled(ValueKind.UNSIGNED, form, written)
                && ScalarSpellings.fits(ValueKind.UNSIGNED, form, number);
    }

    /** The JSON value in one form, or null if the form leaves this code out. */
    @Nullable
    Object spell(ValueForm form) {
        Object digits = number == null ? null : ScalarSpellings.unsigned(number);
        boolean narrow = number != null && number.bitLength() <= Integer.SIZE;
        boolean reserved = number != null && codes(kind).isReserved(number.longValue());
        String word = name != null ? name : reserved ? RESERVED : UNKNOWN;
        return switch (form) {
            case NAME -> word;
            case CODE -> standard ? null : digits;
            case NARROW_CODE -> standard || !narrow ? null : digits;
            // Beside a custom name, this is the only place that is left for the number.
            case WIDE_CODE -> narrow && !hasCustomName() ? null : digits;
            case NAME_OR_CODE -> name == null && narrow ? digits : word;
            case LISTED_NAME_OR_CODE -> {
                boolean crypto = number != null && standard && codes(kind).isCryptoError(number.longValue());
                yield name != null && !crypto ? name : narrow ? digits : null;
            }
            case NAME_OR_HEX -> standard || hasCustomName() || number == null ? word : "0x" + number.toString(16);
            default -> digits;
        };
    }
}
