/** Finds the connection of each datagram, and follows it. {@link io.github.qlog4j.wire.SocketDecoder} is for a stack's
 * own socket, and {@link io.github.qlog4j.wire.CaptureDecoder} for a capture. Each is for one thread. */
@NullMarked
package io.github.qlog4j.wire;

import org.jspecify.annotations.NullMarked;
