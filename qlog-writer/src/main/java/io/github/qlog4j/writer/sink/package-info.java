/**
 * The interface through which files, streams and other destinations receive traces. A trace comes in <em>pieces</em>,
 * each some whole events that are encoded and compressed.
 */
package io.github.qlog4j.writer.sink;
