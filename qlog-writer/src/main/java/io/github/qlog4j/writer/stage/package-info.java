/** The builders that stage an event on the caller's thread. */
package io.github.qlog4j.writer.stage;
