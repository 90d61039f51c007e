/** The events that benchmarks log, recorded or generated, in a form that belongs to no logger. */
@NullMarked
package io.github.qlog4j.bench.script;

import org.jspecify.annotations.NullMarked;
