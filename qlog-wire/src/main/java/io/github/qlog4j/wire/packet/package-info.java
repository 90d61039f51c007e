/** The syntax of QUIC packets and frames, after RFC 9000, 9221 and 9369. Nothing here throws on bad input. */
@NullMarked
package io.github.qlog4j.wire.packet;

import org.jspecify.annotations.NullMarked;
