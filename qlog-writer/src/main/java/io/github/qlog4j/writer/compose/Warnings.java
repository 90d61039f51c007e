package io.github.qlog4j.writer.compose;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.writer.json.Document;
import io.github.qlog4j.writer.json.Framing;

/** The warning events by which a trace says what a file lacks. */
final class Warnings {
    static final byte[] NO_MEMBERS = {};

    private Warnings() {}

    static void dropped(Document json, long events, DropCause cause, long micros, byte[] members) {
        String why = switch (cause) {
            case RING_FULL, CLOSED -> "the writer could not keep up";
            case WRITE_FAILED -> "they could not be written, or their file was removed";
            case DISK_LIMIT -> "the disk limit was reached";
            case TRACE_SIZE_LIMIT -> "the trace had reached QLOG_MAX_TRACE_SIZE";
            case INTERNAL_ERROR -> "the writer failed";
        };
        json.warning(
                "qlog4j dropped " + events + " events here: " + why,
                count(Framing.DROPPED_KEY, events),
                micros,
                members);
    }

    static void skipped(Document json, long events, long micros, byte[] members) {
        String message =
                "qlog4j skipped " + events + " events here: the flight recorder keeps the first and the latest";
        json.warning(message, count(Framing.SKIPPED_KEY, events), micros, members);
    }

    static void stopped(Document json, long micros, byte[] members) {
        json.warning(Framing.STOPPED_MESSAGE, "", micros, members);
    }

    /** @param name one of ours, which needs no escaping */
    static void continuesIn(Document json, String name) {
        json.warning(
                "qlog4j continues this trace in " + name
                        + ", so that this file can be deleted to keep QLOG_MAX_DIR_SIZE",
                "\"" + Framing.CONTINUED_KEY + "\":\"" + name + "\",",
                json.lastMicros(),
                NO_MEMBERS);
    }

    static void continued(Document json, long earlierEvents, boolean inSegments) {
        json.warning(
                "qlog4j continues this trace here, after " + earlierEvents + " events in "
                        + (inSegments ? "segments" : "earlier files"),
                count(Framing.EARLIER_KEY, earlierEvents),
                json.lastMicros(),
                NO_MEMBERS);
    }

    static void lacksBeginning(Document json, long earlierEvents) {
        json.warning(
                "qlog4j lacks the first " + earlierEvents
                        + " events of this trace: their segments were deleted, lost or not given",
                count(Framing.EARLIER_KEY, earlierEvents),
                json.lastMicros(),
                NO_MEMBERS);
    }

    static void lacksEnd(Document json, boolean afterCrash) {
        json.warning(
                afterCrash
                        ? Framing.RECOVERED_MESSAGE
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
