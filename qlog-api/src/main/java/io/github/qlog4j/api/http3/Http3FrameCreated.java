package io.github.qlog4j.api.http3;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code http3:frame_created}. */
public interface Http3FrameCreated extends EventBuilder<Http3FrameCreated>, Http3Frame<Http3FrameCreated> {}
