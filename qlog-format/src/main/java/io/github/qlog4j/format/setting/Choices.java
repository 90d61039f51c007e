package io.github.qlog4j.format.setting;

import io.github.qlog4j.format.schema.Schemas;
import io.github.qlog4j.writer.option.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads the value of a setting that is one of an enum's constants. */
public final class Choices {
    private Choices() {}

    /** Case, hyphens and spaces do not matter. Throws with the words that are accepted. */
    public static <E extends Enum<E>> E parse(Class<E> type, String text) {
        List<E> all = Arrays.asList(type.getEnumConstants());
        return all.stream()
                .filter(constant -> letters(label(constant)).equals(letters(text)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        String.join(", ", all.stream().map(Choices::label).toList())));
    }

    private static String label(Enum<?> constant) {
        return constant instanceof Schema schema
                ? Schemas.label(schema)
                : constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String letters(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }
}
