package io.github.qlog4j.format.schema;

/** Mirrors the annotation value of the same name, which explains the constants. */
public enum ValuePrivacy {
    PUBLIC,
    SECRET,
    CONNECTION_ID,
    IDENTIFIER,
    HEADER_VALUE
}
