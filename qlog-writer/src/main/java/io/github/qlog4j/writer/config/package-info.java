/** The settings, and how their text is read. */
package io.github.qlog4j.writer.config;
