package io.github.qlog4j.api.event;

import io.github.qlog4j.api.internal.Registry;
import org.jspecify.annotations.Nullable;

/** A field name, frame type, trigger or state of your own, from {@link Extension#name}. Immutable. */
public final class Name {
    static {
        Registry.setIndexReader(name -> ((Name) name).index);
    }

    private final String text;
    private final int index;

    Name(String text, int index) {
        this.text = text;
        this.index = index;
    }

    @Override
    public int hashCode() {
        return text.hashCode();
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
