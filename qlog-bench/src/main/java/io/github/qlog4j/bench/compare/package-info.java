/** qlog4j beside its peers and its limits, as ratios within one run. */
@NullMarked
package io.github.qlog4j.bench.compare;

import org.jspecify.annotations.NullMarked;
