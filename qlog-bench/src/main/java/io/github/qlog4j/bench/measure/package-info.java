/** Clocks, counts, scratch files and reports that all benchmarks share. */
@NullMarked
package io.github.qlog4j.bench.measure;

import org.jspecify.annotations.NullMarked;
