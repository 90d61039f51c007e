package io.github.qlog4j.tools.report;

import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.EventFields;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How far the largest streams had got, over time. */
final class StreamProgress {
    private static final int POINTS = 1 << 13;
    private static final int KEPT = 64;
    private static final int SHOWN = 10;

    private final Map<String, Transfer> streams = new LinkedHashMap<>();
    private boolean hasMore;

    /** One direction of a stream. */
    private static final class Transfer {
        final Series series = new Series(POINTS);
        double furthest;
    }

    void addFrame(Map<String, Object> frame, boolean isSent, double time) {
        if (EventFields.frameType(frame).equals("stream")) {
            String id = JsonValues.text(JsonValues.either(frame, "stream_id", "id"));
            double end = JsonValues.count(frame.get("offset")) + EventFields.dataLength(frame);
            if (!id.isEmpty() && !Double.isNaN(end)) {
                Transfer stream = stream("stream " + id + (isSent ? " sent" : " received"));
                stream.series.add(time, end);
                stream.furthest = Math.max(stream.furthest, end);
            }
        }
    }

    boolean hasMore() {
        return hasMore;
    }

    boolean isThinned() {
        return streams.values().stream().anyMatch(stream -> stream.series.isThinned());
    }

    List<Object> toJson() {
        return streams.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue().furthest))
                .limit(SHOWN)
                .<Object>map(
                        entry -> List.of(entry.getKey(), entry.getValue().series.points()))
                .toList();
    }

    /** When there are too many, the one that has carried least gives way. */
    private Transfer stream(String label) {
        if (streams.size() == KEPT && !streams.containsKey(label)) {
            streams.values()
                    .remove(Collections.min(streams.values(), Comparator.comparingDouble(stream -> stream.furthest)));
        }
        Transfer stream = streams.computeIfAbsent(label, key -> new Transfer());
        hasMore |= streams.size() > SHOWN;
        return stream;
    }
}
