package io.github.qlog4j.tools.report;

import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.EventFields;
import io.github.qlog4j.tools.schema.HttpFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the waterfall: each request stream, from HTTP/3's events and from its STREAM frames, whichever are
 * logged.
 */
final class Requests {
    static final int MAX_REQUESTS = 10_000;
    private static final int LONGEST_TEXT = 300;

    private final Map<Long, Request> requests = new LinkedHashMap<>();
    private boolean areCut;

    /** The request or the response. */
    private static final class Half {
        double first = Double.NaN;
        double last = Double.NaN;
        double bodyBytes = Double.NaN;
        double streamBytes = Double.NaN;

        void note(double time) {
            first = Double.isNaN(first) ? time : first;
            last = time;
        }
    }

    private static final class Request {
        /** Whether we send the request; the end that is heard first does. */
        final boolean isOurs;

        final Half request = new Half();
        final Half response = new Half();
        final Map<String, Object> labels = new LinkedHashMap<>();

        Request(boolean isOurs) {
            this.isOurs = isOurs;
        }

        Half half(boolean isSent) {
            return isSent == isOurs ? request : response;
        }
    }

    void addHttp(HttpFrame frame, boolean isSent, double time) {
        boolean isOurs = frame.pseudoHeaders().containsKey(":status") != isSent;
        Request request = find(frame.streamId(), isOurs);
        if (request == null) {
            return;
        }
        Half half = request.half(isSent);
        half.note(time);
        if (frame.isRequest()) {
            for (String name : List.of("method", "authority", "path")) {
                request.labels.put(name, JsonValues.shortened(frame.header(":" + name), LONGEST_TEXT));
            }
        } else if (frame.isFinalResponse()) {
            request.labels.put("status", JsonValues.shortened(frame.header(":status"), LONGEST_TEXT));
        } else if (frame.type().equals("data") && frame.length() >= 0) {
            half.bodyBytes = (Double.isNaN(half.bodyBytes) ? 0 : half.bodyBytes) + frame.length();
        }
    }

    void addFrame(Map<String, Object> frame, boolean isSent, double time) {
        String type = EventFields.frameType(frame);
        if (type.equals("stream")) {
            Request request = find(EventFields.streamId(frame), isSent);
            if (request != null) {
                Half half = request.half(isSent);
                double end = JsonValues.count(frame.get("offset")) + EventFields.dataLength(frame);
                half.note(time);
                half.streamBytes = end > half.streamBytes || Double.isNaN(half.streamBytes) ? end : half.streamBytes;
            }
        } else if (type.equals("reset_stream")) {
            Request request = requests.get(EventFields.streamId(frame));
            if (request != null) {
                request.half(isSent).note(time);
                request.labels.put("reset", true);
            }
        }
    }

    boolean areCut() {
        return areCut;
    }

    List<Object> toJson() {
        List<Object> rows = new ArrayList<>();
        requests.forEach((id, request) -> {
            Map<String, Object> row = new LinkedHashMap<>(request.labels);
            row.put("stream", id.toString());
            row.put("request", toJson(request.request, row.containsKey("method")));
            row.put("response", toJson(request.response, row.containsKey("status")));
            rows.add(row);
        });
        return rows;
    }

    /** The size is that of the body where HTTP/3 is logged, and else that of the stream. */
    private static Object toJson(Half half, boolean hasHeaders) {
        double bytes = !Double.isNaN(half.bodyBytes) ? half.bodyBytes : hasHeaders ? 0 : half.streamBytes;
        return Arrays.asList(Json.rounded(half.first, 3), Json.rounded(half.last, 3), Json.rounded(bytes, 0));
    }

    private @Nullable Request find(long id, boolean isOurs) {
        if (id < 0 || (id & 2) != 0) {
            return null;
        }
        boolean fits = requests.size() < MAX_REQUESTS || requests.containsKey(id);
        areCut |= !fits;
        return fits ? requests.computeIfAbsent(id, key -> new Request(isOurs)) : null;
    }
}
