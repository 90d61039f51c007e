/**
 * Files, their names and limits, and their recovery. An <em>owner</em> is the agent whose id is in an open file's name,
 * an <em>outlet</em> is where the single stream of all traces goes, and a <em>segment</em> is a {@code .qseg} file of
 * on-demand mode.
 */
package io.github.qlog4j.writer.file;
