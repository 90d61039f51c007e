/** Turns what passes through a connection's pipelines into events. All of it runs on the connection's event loop. */
@NullMarked
package io.github.qlog4j.netty.connection;

import org.jspecify.annotations.NullMarked;
