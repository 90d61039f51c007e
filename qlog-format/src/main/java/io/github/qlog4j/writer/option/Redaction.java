package io.github.qlog4j.writer.option;

/**
 * What is kept out of the output. Free text is never redacted: messages, close reasons, titles, details, and custom and
 * common fields.
 */
public enum Redaction {
    /** TLS keys, tokens, reset tokens, raw bytes, and the values of credential and cookie headers. */
    SECRETS,
    /** The secrets and all header values; addresses, connection IDs, tuple names and group IDs become pseudonyms. */
    STRICT,
    /** Nothing. */
    NONE
}
