package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:frames_created}. */
public interface FramesCreated extends EventBuilder<FramesCreated>, FrameBatch<FramesCreated> {}
