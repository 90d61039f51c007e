/** Reads the messages of the TLS handshake that CRYPTO frames carry. */
@NullMarked
package io.github.qlog4j.wire.tls;

import org.jspecify.annotations.NullMarked;
