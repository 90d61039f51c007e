/** Files, their names and limits, and their recovery. */
package io.github.qlog4j.writer.file;
