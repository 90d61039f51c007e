package io.github.qlog4j.api.declare;

/** How a value is written. */
public enum Kind {
    /** By its Java type; a {@code long} whose name ends in {@code Nanos} is written as milliseconds. */
    INFERRED,
    /** An {@code int} as eight hexadecimal digits. */
    VERSION,
    IPV4,
    IPV6,
    /** Two arguments, as {@code [first,last]} or {@code [only]}. */
    RANGE,
    TRANSPORT_ERROR,
    APPLICATION_ERROR,
    /** The identifier of an HTTP/3 setting. */
    SETTING
}
