/** Real HTTP/3 servers and clients on loopback, and the demo that runs them. */
@NullMarked
package io.github.qlog4j.bench.demo;

import org.jspecify.annotations.NullMarked;
