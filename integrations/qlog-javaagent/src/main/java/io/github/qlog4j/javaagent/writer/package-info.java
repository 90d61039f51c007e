/** The writer that all hooks share. */
@NullMarked
package io.github.qlog4j.javaagent.writer;

import org.jspecify.annotations.NullMarked;
