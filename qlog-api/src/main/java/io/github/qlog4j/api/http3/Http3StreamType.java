package io.github.qlog4j.api.http3;

/** What an HTTP/3 stream carries. */
public enum Http3StreamType {
    /** A request and its response. */
    REQUEST,
    /** Settings and other control frames. */
    CONTROL,
    /** A pushed response. */
    PUSH,
    /** A type reserved for greasing. */
    RESERVED,
    /** Any other type. */
    UNKNOWN,
    /** The QPACK encoder instructions. */
    QPACK_ENCODE,
    /** The QPACK decoder instructions. */
    QPACK_DECODE
}
