package io.github.qlog4j.api.event;

import org.jspecify.annotations.Nullable;

/** A field name, frame type, trigger or state of your own, from {@link Extension#name}. Immutable. */
public final class Name {
    private final String text;
    private final int index;

    Name(String text, int index) {
        this.text = text;
        this.index = index;
    }

    // The writer takes this for the name's index in the registry, which spares the API a method.
    @Override
    public int hashCode() {
        return index;
    }

    /** Equal names are one object. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** The name as it is written. */
    @Override
    public String toString() {
        return text;
    }
}
