package io.github.qlog4j.tools.schema;

import io.github.qlog4j.writer.config.Setting;
import io.github.qlog4j.writer.option.Schema;
import java.util.Arrays;
import java.util.List;

/** The schemas that can be written, in the order of the table's columns. */
public enum Draft {
    V03("0.3", Schema.V0_3),
    V10("draft-10", Schema.DRAFT_10),
    V13("draft-13", Schema.DRAFT_13);

    private final String label;
    private final Schema schema;

    Draft(String label, Schema schema) {
        this.schema = schema;
        this.label = label;
    }

    public static Draft named(String label) {
        try {
            Schema named = Setting.SCHEMA.parse(label);
            return Arrays.stream(values())
                    .filter(draft -> draft.schema == named)
                    .findFirst()
                    .orElseThrow();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "there is no schema '" + label + "'; the schemas are " + e.getMessage(), e);
        }
    }

    /** This schema's entry of a list that has one for each. */
    @SuppressWarnings("EnumOrdinal")
    <T> T pick(List<T> columns) {
        return columns.get(ordinal());
    }

    public Schema schema() {
        return schema;
    }

    /** The common field that names a trace's path. */
    String tupleKey() {
        return this == V10 ? "path" : "tuple";
    }

    @Override
    public String toString() {
        return label;
    }
}
