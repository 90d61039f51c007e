/** The ring from the callers to a consumer. */
package io.github.qlog4j.writer.ring;
