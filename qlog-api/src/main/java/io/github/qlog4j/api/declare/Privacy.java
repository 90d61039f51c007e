package io.github.qlog4j.api.declare;

/** How a value is redacted. Addresses are pseudonymized by their {@link Kind}. */
public enum Privacy {
    PUBLIC,
    /** Left out unless redaction is off. */
    SECRET,
    /** Bytes that strict redaction pseudonymizes. */
    CONNECTION_ID,
    /** Text that strict redaction pseudonymizes, since it is often made of addresses. */
    IDENTIFIER,
    /** Redacted by the field {@code name} beside it, or else by {@code table} and {@code nameIndex}. */
    HEADER_VALUE
}
