/** The pooled memory in which records wait for their piece. */
package io.github.qlog4j.writer.page;
