package io.github.qlog4j.api.event;

/** An event type of your own, from {@link Extension#event}. Immutable. */
public final class CustomEventType {
    private final Name name;
    private final Importance importance;

    CustomEventType(Name name, Importance importance) {
        this.name = name;
        this.importance = importance;
    }

    /** The event's name, with its namespace. */
    public Name name() {
        return name;
    }

    /** The level from which on the event is logged. */
    public Importance importance() {
        return importance;
    }

    @Override
    public String toString() {
        return name.toString();
    }
}
