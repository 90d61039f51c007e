/** Puts the parts together, starts them and closes them. */
package io.github.qlog4j.writer.agent;
