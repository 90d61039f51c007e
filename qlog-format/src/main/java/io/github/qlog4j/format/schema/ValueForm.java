package io.github.qlog4j.format.schema;

/** The forms of an output; the {@code Field} annotation explains them. */
public enum ValueForm {
    PLAIN,
    U8,
    U16,
    U32,
    TEXT,
    TOKEN,
    BYTES,
    FIRST,
    SEVERAL,
    NAME,
    CODE,
    NARROW_CODE,
    WIDE_CODE,
    NAME_OR_CODE,
    LISTED_NAME_OR_CODE,
    NAME_OR_HEX;

    /** The most that a number may have. */
    public int bits() {
        return switch (this) {
            case U8 -> 8;
            case U16 -> 16;
            case U32, NARROW_CODE, NAME_OR_CODE, LISTED_NAME_OR_CODE -> 32;
            default -> 64;
        };
    }

    public boolean holdsName() {
        return this == NAME || this == NAME_OR_CODE || this == LISTED_NAME_OR_CODE || this == NAME_OR_HEX;
    }
}
