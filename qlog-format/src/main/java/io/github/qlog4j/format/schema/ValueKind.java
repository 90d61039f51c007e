package io.github.qlog4j.format.schema;

/** How a value is held in a record and written. */
public enum ValueKind {
    UNSIGNED,
    SMALL_INTEGER,
    FRACTION,
    BOOLEAN,
    /** Nanoseconds that are written as milliseconds. */
    DURATION,
    VERSION,
    RANGE,
    TRANSPORT_ERROR,
    APPLICATION_ERROR,
    SETTING,
    /** An enum constant or a registered name. */
    WORD,
    TEXT,
    HEX,
    IPV4,
    IPV6,
    /** An object whose members the caller chooses. */
    OBJECT,
    /** A list of items, or a single one. */
    ITEMS,
    /** The constants that mark an item's type. */
    TAG;

    public boolean isAddress() {
        return this == IPV4 || this == IPV6;
    }

    /** Whether the value is bytes in the record's tail. */
    public boolean isBlob() {
        return this == TEXT || this == HEX || this == IPV4 || this == IPV6;
    }

    /** Whether a caller can pass null for it. */
    public boolean isNullable() {
        return isBlob() || this == WORD;
    }

    /** Whether it is a number for which the writer picks a name. */
    public boolean isCode() {
        return this == TRANSPORT_ERROR || this == APPLICATION_ERROR || this == SETTING;
    }
}
