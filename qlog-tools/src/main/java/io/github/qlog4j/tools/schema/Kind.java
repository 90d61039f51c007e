package io.github.qlog4j.tools.schema;

/** What a declared value is; the constants are those of the generator's model. */
enum Kind {
    UNSIGNED,
    SMALL_INTEGER,
    FRACTION,
    BOOLEAN,
    DURATION,
    VERSION,
    RANGE,
    TRANSPORT_ERROR,
    APPLICATION_ERROR,
    SETTING,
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

    boolean isCode() {
        return this == TRANSPORT_ERROR || this == APPLICATION_ERROR || this == SETTING;
    }

    boolean isAddress() {
        return this == IPV4 || this == IPV6;
    }
}
