package io.github.qlog4j.api.qpack;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code qpack:headers_encoded}. */
public interface QpackHeadersEncoded extends EventBuilder<QpackHeadersEncoded>, QpackHeaderBlock<QpackHeadersEncoded> {}
