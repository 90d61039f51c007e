/** Plays a script as many connections, and measures what that takes. */
@NullMarked
package io.github.qlog4j.bench.play;

import org.jspecify.annotations.NullMarked;
