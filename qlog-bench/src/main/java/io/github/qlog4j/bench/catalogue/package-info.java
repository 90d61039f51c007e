/** Logs the whole vocabulary, found by reflection so that it cannot fall behind the API. */
@NullMarked
package io.github.qlog4j.bench.catalogue;

import org.jspecify.annotations.NullMarked;
