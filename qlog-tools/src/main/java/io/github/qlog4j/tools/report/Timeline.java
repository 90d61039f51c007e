package io.github.qlog4j.tools.report;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.json.Values;
import io.github.qlog4j.tools.stats.Column;
import io.github.qlog4j.tools.stats.Connection;
import io.github.qlog4j.tools.stats.Reading;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the report shows of one connection. */
public final class Timeline {
    private static final int POINTS = 1 << 15;
    private static final int STREAM_POINTS = 1 << 13;
    private static final int STREAMS_KEPT = 64;
    private static final int STREAMS_SHOWN = 10;
    private static final int NAMES_KEPT = 200;

    private final Connection totals;
    private final Map<String, Series> metrics = new LinkedHashMap<>();
    private final Map<String, Transfer> streams = new LinkedHashMap<>();
    private final Map<String, Long> names = new TreeMap<>();
    private boolean streamsLeftOut;
    private @Nullable BigDecimal start;

    /** One direction of a stream. */
    private static final class Transfer {
        final Series series = new Series(STREAM_POINTS);
        double furthest;
    }

    public Timeline(Connection totals) {
        this.totals = totals;
    }

    /** Adds an event, whose name in the newest draft is given. */
    public void add(String name, QlogEvent event) {
        long lostBefore = totals.packetsLost();
        totals.add(name, event);
        names.merge(
                names.size() < NAMES_KEPT || names.containsKey(event.name()) ? event.name() : "(other)", 1L, Long::sum);
        start = start == null ? event.time() : start;
        double time = event.time().subtract(start).doubleValue();
        switch (name) {
            case "quic:recovery_metrics_updated" -> addMetrics(time, event.data());
            case "quic:packet_sent" -> addStreams(time, event, "sent");
            case "quic:packet_received", "quic:frames_processed" -> addStreams(time, event, "received");
            default -> {}
        }
        if (totals.packetsLost() > lostBefore) {
            metric("packets_lost").add(time, (double) totals.packetsLost());
        }
    }

    private Series metric(String name) {
        return metrics.computeIfAbsent(name, key -> new Series(POINTS));
    }

    private void addMetrics(double time, Map<String, Object> data) {
        metric("congestion_window").add(time, Reading.congestionWindow(data));
        metric("bytes_in_flight").add(time, Values.number(data.get("bytes_in_flight")));
        for (String rtt : List.of("latest_rtt", "smoothed_rtt", "min_rtt")) {
            metric(rtt).add(time, totals.millis(data, rtt));
        }
    }

    private void addStreams(double time, QlogEvent event, String direction) {
        for (Object item : Reading.frames(event)) {
            if (Reading.isFrame(item, "stream")) {
                Map<String, Object> frame = Values.object(item);
                String id = Reading.streamId(frame);
                double end = Reading.streamEnd(frame);
                if (!id.isEmpty() && !Double.isNaN(end)) {
                    Transfer stream = stream("stream " + id + " " + direction);
                    stream.series.add(time, end);
                    stream.furthest = Math.max(stream.furthest, end);
                }
            }
        }
    }

    /** When there are too many, the one that has carried least gives way. */
    private Transfer stream(String label) {
        if (streams.size() == STREAMS_KEPT && !streams.containsKey(label)) {
            streams.values()
                    .remove(Collections.min(streams.values(), Comparator.comparingDouble(stream -> stream.furthest)));
        }
        Transfer stream = streams.computeIfAbsent(label, key -> new Transfer());
        streamsLeftOut |= streams.size() > STREAMS_SHOWN;
        return stream;
    }

    Map<String, Object> toJson() {
        Map<String, Object> shownMetrics = new LinkedHashMap<>();
        metrics.forEach((name, series) -> shownMetrics.put(name, series.points()));
        List<Object> shownStreams = streams.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue().furthest))
                .limit(STREAMS_SHOWN)
                .<Object>map(
                        entry -> List.of(entry.getKey(), entry.getValue().series.points()))
                .toList();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("summary", Column.row(totals));
        json.put("names", names);
        json.put("metrics", shownMetrics);
        json.put("streams", shownStreams);
        json.put("streamsLeftOut", streamsLeftOut);
        json.put(
                "thinned",
                Stream.concat(
                                metrics.values().stream(),
                                streams.values().stream().map(stream -> stream.series))
                        .anyMatch(Series::isThinned));
        return json;
    }
}
