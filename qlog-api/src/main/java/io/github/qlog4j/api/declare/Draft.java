package io.github.qlog4j.api.declare;

/** The output schemas. */
public enum Draft {
    V03,
    V10,
    V13
}
