/** Turns Kwik's calls about one connection into events. */
@NullMarked
package io.github.qlog4j.kwik.connection;

import org.jspecify.annotations.NullMarked;
