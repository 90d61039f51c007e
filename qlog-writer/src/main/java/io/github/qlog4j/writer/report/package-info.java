/** Counters, and the messages for operators. */
package io.github.qlog4j.writer.report;
