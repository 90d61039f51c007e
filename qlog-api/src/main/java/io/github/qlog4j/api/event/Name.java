package io.github.qlog4j.api.event;

/** A field name, frame type, trigger or state of your own, from {@link Extension#name}. Immutable. */
public final class Name {
    private final String text;
    private final int index;

    Name(String text, int index) {
        this.text = text;
        this.index = index;
    }

    /** A small number that no other name in this JVM has, for use as an array index. */
    public int index() {
        return index;
    }

    /** The name as it is written. */
    @Override
    public String toString() {
        return text;
    }
}
