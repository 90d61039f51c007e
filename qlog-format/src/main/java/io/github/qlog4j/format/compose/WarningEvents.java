package io.github.qlog4j.format.compose;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.format.json.PieceJson;
import io.github.qlog4j.format.json.RecordFraming;

/** The warning events by which a trace says what a file lacks. */
final class WarningEvents {
    static final byte[] NO_MEMBERS = {};

    private WarningEvents() {}

    static void dropped(PieceJson json, long events, DropCause cause, long micros, byte[] members) {
        String why = switch (cause) {
            case RING_FULL, CLOSED -> "the writer could not keep up";
            case WRITE_FAILED -> "they could not be written, or their file was removed";
            case DISK_LIMIT -> "the disk limit was reached";
            case TRACE_SIZE_LIMIT -> "the trace had reached QLOG_MAX_TRACE_SIZE";
            case INTERNAL_ERROR -> "the writer failed";
        };
        json.warning(
                "qlog4j dropped " + events + " events here: " + why,
                count(RecordFraming.DROPPED_KEY, events),
                micros,
                members);
    }

    static void skipped(PieceJson json, long events, long micros, byte[] members) {
        String message =
                "qlog4j skipped " + events + " events here: the flight recorder keeps the first and the latest";
        json.warning(message, count(RecordFraming.SKIPPED_KEY, events), micros, members);
    }

    static void stopped(PieceJson json, long micros, byte[] members) {
        json.warning(RecordFraming.STOPPED_MESSAGE, "", micros, members);
    }

    /** @param name one of ours, which needs no escaping */
    static void continuesIn(PieceJson json, String name) {
        json.warning(
                "qlog4j continues this trace in " + name
                        + ", so that this file can be deleted to keep QLOG_MAX_DIR_SIZE",
                "\"" + RecordFraming.CONTINUED_KEY + "\":\"" + name + "\",",
                json.lastMicros(),
                NO_MEMBERS);
    }

    static void continued(PieceJson json, long earlierEvents, boolean inSegments) {
        json.warning(
                "qlog4j continues this trace here, after " + earlierEvents + " events in "
                        + (inSegments ? "segments" : "earlier files"),
                count(RecordFraming.EARLIER_KEY, earlierEvents),
                json.lastMicros(),
                NO_MEMBERS);
    }

    static void lacksBeginning(PieceJson json, long earlierEvents) {
        json.warning(
                "qlog4j lacks the first " + earlierEvents
                        + " events of this trace: their segments were deleted, lost or not given",
                count(RecordFraming.EARLIER_KEY, earlierEvents),
                json.lastMicros(),
                NO_MEMBERS);
    }

    static void lacksEnd(PieceJson json, boolean afterCrash) {
        json.warning(
                afterCrash
                        ? RecordFraming.RECOVERED_MESSAGE
                        : "qlog4j has no end for this trace, and a part of the segments is lost;"
                                + " later events may be missing",
                "",
                json.lastMicros(),
                NO_MEMBERS);
    }

    private static String count(String key, long events) {
        return "\"" + key + "\":" + events + ",";
    }
}
