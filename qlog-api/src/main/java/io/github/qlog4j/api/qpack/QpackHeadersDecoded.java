package io.github.qlog4j.api.qpack;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code qpack:headers_decoded}. */
public interface QpackHeadersDecoded extends EventBuilder<QpackHeadersDecoded>, QpackHeaderBlock<QpackHeadersDecoded> {}
