package io.github.qlog4j.codegen.model;

/** The forms of an output; the {@code Field} annotation explains them. */
public enum Form {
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
    NAME_OR_HEX
}
