package io.github.qlog4j.codegen.model;

/** Mirrors the annotation value of the same name, which explains the constants. */
public enum Privacy {
    PUBLIC,
    SECRET,
    CONNECTION_ID,
    IDENTIFIER,
    HEADER_VALUE
}
