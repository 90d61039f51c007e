package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code http3:frame_parsed}. */
public interface Http3FrameParsed extends EventBuilder<Http3FrameParsed>, Http3Frame<Http3FrameParsed> {}
