package io.github.qlog4j.format.schema;

import io.github.qlog4j.writer.option.Schema;
import java.util.List;

/** The names of the schemas. {@link Schema} lists them from the oldest. */
public final class Schemas {
    /** An event or item that a schema lacks is written with the fields of this one. */
    public static final Schema NEWEST = Schema.DRAFT_13;

    public static final List<Schema> ALL = List.of(Schema.values());

    private Schemas() {}

    /** As in {@code QLOG_SCHEMA}. */
    public static String label(Schema schema) {
        return switch (schema) {
            case V0_3 -> "0.3";
            case DRAFT_10 -> "draft-10";
            case DRAFT_13 -> "draft-13";
        };
    }

    /** The schema that has exactly this label. */
    public static Schema labelled(String label) {
        return ALL.stream()
                .filter(schema -> label(schema).equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no schema " + label));
    }

    /** A schema's entry of a list that has one for each. */
    @SuppressWarnings("EnumOrdinal")
    public static <T> T pick(Schema schema, List<T> entries) {
        return entries.get(schema.ordinal());
    }
}
