package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Word;

/** Which secret a key is. */
public enum KeyType {
    /** The server's Initial secret. */
    SERVER_INITIAL_SECRET,
    /** The client's Initial secret. */
    CLIENT_INITIAL_SECRET,
    /** The server's Handshake secret. */
    SERVER_HANDSHAKE_SECRET,
    /** The client's Handshake secret. */
    CLIENT_HANDSHAKE_SECRET,
    /** The server's 0-RTT secret. */
    @Word("server_0rtt_secret")
    SERVER_ZERO_RTT_SECRET,
    /** The client's 0-RTT secret. */
    @Word("client_0rtt_secret")
    CLIENT_ZERO_RTT_SECRET,
    /** The server's 1-RTT secret. */
    @Word("server_1rtt_secret")
    SERVER_ONE_RTT_SECRET,
    /** The client's 1-RTT secret. */
    @Word("client_1rtt_secret")
    CLIENT_ONE_RTT_SECRET
}
