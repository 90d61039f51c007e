/** The entry point for {@code ServiceLoader}. */
package io.github.qlog4j.writer.provider;
