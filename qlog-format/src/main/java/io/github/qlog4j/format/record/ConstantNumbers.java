package io.github.qlog4j.format.record;

import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.api.internal.Registry;

/** How a record holds an enum constant or a registered name. */
public final class ConstantNumbers {
    private ConstantNumbers() {}

    @SuppressWarnings("EnumOrdinal") // The generated tables are in the same order, and a journal says what they mean.
    public static long of(Enum<?> constant) {
        return constant.ordinal();
    }

    public static long of(Name name) {
        return RecordLayout.FIRST_NAME + (long) indexOf(name);
    }

    /** A small number that no other name has. */
    public static int indexOf(Name name) {
        return Registry.indexOf(name);
    }
}
