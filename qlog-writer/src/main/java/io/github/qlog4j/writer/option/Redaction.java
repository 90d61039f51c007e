package io.github.qlog4j.writer.option;

/** What is kept out of the output. */
public enum Redaction {
    /** TLS keys, tokens, reset tokens, raw bytes, and the values of credential and cookie headers. */
    SECRETS,
    /** The secrets and all header values; addresses and connection IDs become pseudonyms. */
    STRICT,
    /** Nothing. */
    NONE
}
