package io.github.qlog4j.writer.delivery;

import io.github.qlog4j.writer.sink.Sink;

/**
 * A sink as one consumer knows it.
 *
 * @param fault what a report of its failure begins with
 * @param countsBytes whether it counts what it writes itself, since it repacks the pieces
 */
public record Destination(Sink sink, String fault, boolean countsBytes) {}
