package io.github.qlog4j.kafka.topic;

import io.github.qlog4j.writer.option.Codec;

/**
 * What each record of a piece says about it.
 *
 * @param eventsBefore the events in the trace's earlier pieces, by which a gap is measured
 */
public record PieceLabel(String fileName, long index, boolean last, Codec codec, long eventsBefore, int events) {}
