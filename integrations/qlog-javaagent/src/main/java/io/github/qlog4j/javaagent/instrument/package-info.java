/** Adds the hooks to Netty's classes. */
@NullMarked
package io.github.qlog4j.javaagent.instrument;

import org.jspecify.annotations.NullMarked;
