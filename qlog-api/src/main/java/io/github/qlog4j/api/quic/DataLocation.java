package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Word;

/** A layer that data moves from or to. */
public enum DataLocation {
    /** The code above the application protocol. */
    @Word(in = "0.3")
    USER,
    /** The application protocol, such as HTTP/3. */
    APPLICATION,
    /** The QUIC layer. */
    TRANSPORT,
    /** The socket. */
    NETWORK
}
