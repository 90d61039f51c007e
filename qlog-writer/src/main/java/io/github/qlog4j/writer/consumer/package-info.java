/** The thread behind a ring. It holds each trace's records, and decides when they go to the journal or into a piece. */
package io.github.qlog4j.writer.consumer;
