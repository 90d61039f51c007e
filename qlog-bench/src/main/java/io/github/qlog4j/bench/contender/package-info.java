/** The loggers that take the events of a script: qlog4j and its peers. */
@NullMarked
package io.github.qlog4j.bench.contender;

import org.jspecify.annotations.NullMarked;
