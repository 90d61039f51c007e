/** What callers and consumers share about a trace. */
package io.github.qlog4j.writer.trace;
