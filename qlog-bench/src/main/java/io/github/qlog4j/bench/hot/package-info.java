/** The cost of one call to the thread that logs. */
@NullMarked
package io.github.qlog4j.bench.hot;

import org.jspecify.annotations.NullMarked;
