package io.github.qlog4j.writer.record;

import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.api.internal.Registry;

/** How a record holds an enum constant or a registered name. */
public final class Words {
    private Words() {}

    @SuppressWarnings("EnumOrdinal") // The generated tables are in the same order, and records never leave the process.
    public static long of(Enum<?> constant) {
        return constant.ordinal();
    }

    public static long of(Name name) {
        return Layout.FIRST_NAME + (long) indexOf(name);
    }

    /** A small number that no other name has. */
    public static int indexOf(Name name) {
        return name.hashCode();
    }

    public static String nameOf(long word) {
        return Registry.name(Math.toIntExact(word - Layout.FIRST_NAME));
    }
}
