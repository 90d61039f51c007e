/** Compresses pieces and hands them to the sinks, and accounts for those that are refused. */
package io.github.qlog4j.writer.delivery;
