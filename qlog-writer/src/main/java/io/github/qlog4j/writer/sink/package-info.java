/** The interface through which files, streams and other destinations receive traces. */
package io.github.qlog4j.writer.sink;
