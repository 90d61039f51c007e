package io.github.qlog4j.tools.cause;

import io.github.qlog4j.tools.schema.HttpFrame;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The requests of a trace without STREAM frames, as HTTP/3's events and the states of streams show them. */
final class HttpRequests {
    private static final int MAX_OPEN = 1000;

    /** Since when each request has awaited our response. */
    private final Map<Long, Double> unanswered = new LinkedHashMap<>();

    private final Set<Long> open = new HashSet<>();
    private boolean hasSeenAnEnd;

    void addFrame(HttpFrame frame, boolean isParsed, double time) {
        if (frame.isFinalResponse()) {
            unanswered.remove(frame.streamId());
        } else if (frame.isRequest() && open.size() < MAX_OPEN) {
            open.add(frame.streamId());
            if (isParsed) {
                unanswered.put(frame.streamId(), time);
            }
        }
    }

    void addStreamState(long id, String state) {
        if (state.startsWith("reset") || state.equals("closed") || state.equals("destroyed")) {
            unanswered.remove(id);
            hasSeenAnEnd |= open.remove(id);
        }
    }

    /** When the oldest request came that awaits our response, or NaN. */
    double awaitingUsSince() {
        return unanswered.isEmpty()
                ? Double.NaN
                : unanswered.values().iterator().next();
    }

    /** Only a trace that logs the ends of its streams can show this. */
    boolean areAllOver() {
        return hasSeenAnEnd && open.isEmpty();
    }
}
