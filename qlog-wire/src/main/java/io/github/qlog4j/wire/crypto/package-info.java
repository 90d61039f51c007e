/** Packet protection after RFC 9001, with the ciphers of the JDK. */
@NullMarked
package io.github.qlog4j.wire.crypto;

import org.jspecify.annotations.NullMarked;
