/** The binary form of an event. */
package io.github.qlog4j.writer.record;
