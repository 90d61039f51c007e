/** The {@code qlog-bench} command. */
@NullMarked
package io.github.qlog4j.bench;

import org.jspecify.annotations.NullMarked;
