/** Handlers that log Netty's QUIC and HTTP/3 connections. */
@NullMarked
package io.github.qlog4j.netty;

import org.jspecify.annotations.NullMarked;
