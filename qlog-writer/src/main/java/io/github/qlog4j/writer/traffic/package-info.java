/** The totals of all connections, which the consumers count once someone asks for them. */
package io.github.qlog4j.writer.traffic;
