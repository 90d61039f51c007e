package io.github.qlog4j.format.json;

import io.github.qlog4j.writer.option.Format;

/**
 * What stands around the events. In both formats the header, each event and the trailer are one line each, so a file
 * that is cut after any line feed holds only whole records.
 */
public final class RecordFraming {
    public static final char RECORD_SEPARATOR = 0x1E;
    public static final String CONTAINED_TRAILER = "]}]}\n";

    /** Beside a warning's name and data: how many events were lost at this place. */
    public static final String DROPPED_KEY = "dropped_events";

    /** Beside a warning's name and data: how many events the flight recorder let go at this place. */
    public static final String SKIPPED_KEY = "skipped_events";

    /** Beside a warning's name and data: the name of the file in which the trace goes on. */
    public static final String CONTINUED_KEY = "continued_in";

    /** Beside a warning's name and data: how many of the trace's events came before this file. */
    public static final String EARLIER_KEY = "earlier_events";

    /** Beside a warning's name and data: an event that no schema allows, as it was logged. */
    public static final String INVALID_KEY = "invalid_event";

    /** A common field: the packet events that are left out while others are logged, with commas between. */
    public static final String FILTERED_KEY = "filtered_events";

    /** Goes before the name of a custom field that would clash. No registered name has a slash. */
    public static final String CUSTOM_PREFIX = "custom/";

    /** The messages of the two warnings that have none of those keys. */
    public static final String STOPPED_MESSAGE = "qlog4j stopped this trace here: it reached QLOG_MAX_TRACE_SIZE";

    public static final String RECOVERED_MESSAGE =
            "qlog4j recovered this trace after its writer stopped; later events may be missing";

    private RecordFraming() {}

    /** The character before an event, or 0 if there is none. */
    public static char before(Format format, boolean first) {
        return format == Format.JSON_SEQ ? RECORD_SEPARATOR : first ? 0 : ',';
    }

    /** The members of a warning event after its time; the message must need no escaping. */
    static String warning(boolean schema03, String message) {
        return "\"name\":\"" + (schema03 ? "generic" : "loglevel") + ":warning\",\"data\":{\"message\":\"" + message
                + "\"}";
    }
}
