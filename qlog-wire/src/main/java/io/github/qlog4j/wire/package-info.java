/**
 * Finds the connection of each datagram, and follows it. {@code SocketDecoder} is for a stack's own socket, and
 * {@code CaptureDecoder} for a capture. Each is for one thread.
 *
 * <p>To <em>follow</em> a connection is to decrypt and log its packets, a <em>path</em> is a local and a remote
 * address, and an <em>attempt</em> is the first datagrams of what may become a connection.
 */
@NullMarked
package io.github.qlog4j.wire;

import org.jspecify.annotations.NullMarked;
