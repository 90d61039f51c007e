package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:tuple_assigned}. */
public interface TupleAssigned extends EventBuilder<TupleAssigned>, TupleEndpoints<TupleAssigned> {}
