package io.github.qlog4j.api.event;

/** An event of your own; its data is what {@link #field(Name, long)} and its overloads add. */
public interface CustomEvent extends EventBuilder<CustomEvent> {}
