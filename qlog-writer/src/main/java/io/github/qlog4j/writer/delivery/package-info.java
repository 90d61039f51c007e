/**
 * Compresses pieces and hands them to the sinks, and accounts for those that are refused. A <em>piece</em> is some
 * events of a trace as JSON that unpacks by itself, and a <em>delivery</em> is how far one trace has got in each sink.
 */
package io.github.qlog4j.writer.delivery;
