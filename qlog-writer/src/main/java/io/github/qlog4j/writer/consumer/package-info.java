/**
 * The thread behind a ring. It holds each trace's records, and decides when they go to the journal or into a piece. A
 * <em>backlog</em> is the records that wait for one file, a <em>piece</em> is a backlog written as compressed JSON, and
 * the <em>journal</em> is their copy on disk in case of a crash.
 */
package io.github.qlog4j.writer.consumer;
