package io.github.qlog4j.format.segment;

import java.util.Map;

/**
 * A trace that a look-up in a {@link SegmentSet} has found.
 *
 * @param properties those of the first note that has the name
 */
public record FoundTrace(String chain, long id, Map<String, Object> properties) {}
