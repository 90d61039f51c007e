/** The values of the settings. */
package io.github.qlog4j.writer.option;
