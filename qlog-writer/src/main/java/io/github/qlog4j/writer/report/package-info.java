/** What an agent counts. */
package io.github.qlog4j.writer.report;
