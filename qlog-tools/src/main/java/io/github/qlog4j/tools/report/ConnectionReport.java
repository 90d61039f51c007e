package io.github.qlog4j.tools.report;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.cause.DiagnosisObserver;
import io.github.qlog4j.tools.cause.TimeUse;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.EventFields;
import io.github.qlog4j.tools.schema.HttpFrame;
import io.github.qlog4j.tools.stats.Column;
import io.github.qlog4j.tools.stats.ConnectionFigures;
import io.github.qlog4j.tools.stats.EventCollector;
import io.github.qlog4j.tools.stats.Labels;
import io.github.qlog4j.tools.stats.Totals;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the page shows of one connection. It takes the events, and gives its JSON once, after the last. */
public final class ConnectionReport implements EventCollector {
    private static final int POINTS = 1 << 15;
    private static final int NAMES_KEPT = 200;
    private static final int PATHS_KEPT = 8;

    final EventLog log;

    private final Totals totals;
    private final Labels labels;
    private final PacketMarks packets;
    private final TimeStrip strip = new TimeStrip();
    private final Requests requests = new Requests();
    private final StreamProgress streams = new StreamProgress();
    private final Set<String> paths = new HashSet<>();
    private final Map<String, Series> metrics = new LinkedHashMap<>();
    private final Map<String, Long> names = new TreeMap<>();
    private double latest;
    private boolean hasMorePaths;
    private @Nullable ConnectionFigures connection;

    ConnectionReport(String file, String id, QlogTrace trace, EventLog.Room room) {
        log = new EventLog(room);
        packets = new PacketMarks(log);
        labels = new Labels(trace);
        totals = new Totals(file, id, trace, new Findings());
    }

    private final class Findings implements DiagnosisObserver {
        @Override
        public void spent(TimeUse use, double from, double to) {
            strip.add(use, from, to);
        }

        @Override
        public void acknowledged(long packetNumber, double time) {
            packets.mark("acknowledged", time, packetNumber);
        }

        @Override
        public void passedOver(long packetNumber) {
            packets.mark("passed_over", totals.time(), packetNumber);
        }
    }

    @Override
    public void addAsWritten(QlogEvent event) {
        log.beginEvent(event.fields());
        names.merge(
                names.size() < NAMES_KEPT || names.containsKey(event.name()) ? event.name() : "(other)", 1L, Long::sum);
    }

    @Override
    public void add(String name, QlogEvent event) {
        long lostBefore = totals.packetsLost();
        totals.add(name, event);
        labels.add(name, event);
        double time = totals.time();
        latest = Math.max(latest, time);
        Map<String, Object> data = event.data();
        packets.add(name, data, time);
        switch (name) {
            case "quic:recovery_metrics_updated" -> addMetrics(EventFields.path(event), data, time);
            case "quic:packet_sent" -> addFrames(data, true, time);
            case "quic:packet_received", "quic:frames_processed" -> addFrames(data, false, time);
            case "http3:frame_created" -> requests.addHttp(HttpFrame.of(data), true, time);
            case "http3:frame_parsed" -> requests.addHttp(HttpFrame.of(data), false, time);
            default -> {}
        }
        if (totals.packetsLost() > lostBefore) {
            addSample("packets_lost", time, (double) totals.packetsLost());
        }
        log.endEvent(time);
    }

    /** No event may follow. */
    public ConnectionFigures connection() {
        connection = connection == null ? totals.finish() : connection;
        return connection;
    }

    Map<String, Object> toJson() {
        Explanation explanation = new Explanation(connection(), strip, totals.evidence());
        Map<String, Object> series = new LinkedHashMap<>();
        metrics.forEach((name, metric) -> series.put(name, metric.points()));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("summary", Column.row(connection()));
        json.put("end", Json.rounded(latest, 3));
        json.put("started", Json.rounded(labels.started(), 0));
        json.put("peer", labels.peer());
        json.put("headline", explanation.headline());
        json.put("sentences", explanation.sentences());
        json.put("strip", strip.toJson());
        json.put("notes", notes());
        json.put("requests", requests.toJson());
        json.put("names", names);
        json.put("metrics", series);
        json.put("packets", packets.toJson());
        json.put("packetsThinned", packets.areThinned());
        json.put("streams", streams.toJson());
        json.put("streamsLeftOut", streams.hasMore());
        json.put("thinned", streams.isThinned() || metrics.values().stream().anyMatch(Series::isThinned));
        json.put("eventsLeftOut", log.leftOut() > 0);
        json.put("chunks", log.index());
        return json;
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        connection()
                .doubts()
                .forEach(doubt -> notes.add(Character.toUpperCase(doubt.charAt(0)) + doubt.substring(1) + "."));
        if (requests.areCut()) {
            notes.add(String.format(Locale.ROOT, "Only the first %,d requests are listed.", Requests.MAX_REQUESTS));
        }
        if (hasMorePaths) {
            notes.add("Only the metrics of the first " + PATHS_KEPT + " paths are drawn.");
        }
        if (log.leftOut() > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The page is full, so the list lacks the last %,d events. The charts have them, and 'qlog cat' prints them.",
                    log.leftOut()));
        }
        return notes;
    }

    /** Each path has its own series, whose names end in a space and the path's. */
    private void addMetrics(String path, Map<String, Object> data, double time) {
        if (paths.size() >= PATHS_KEPT && !paths.contains(path)) {
            hasMorePaths = true;
            return;
        }
        paths.add(path);
        String suffix = path.isEmpty() ? "" : " " + path;
        addSample("congestion_window" + suffix, time, EventFields.congestionWindow(data));
        for (String key : List.of("bytes_in_flight", "pacing_rate")) {
            addSample(key + suffix, time, JsonValues.number(data.get(key)));
        }
        for (String key : List.of("latest_rtt", "smoothed_rtt", "min_rtt")) {
            addSample(key + suffix, time, EventFields.rtt(data, key));
        }
    }

    private void addSample(String name, double time, double value) {
        if (!Double.isNaN(value)) {
            metrics.computeIfAbsent(name, key -> new Series(POINTS)).add(time, value);
        }
    }

    private void addFrames(Map<String, Object> data, boolean isSent, double time) {
        for (Object frame : EventFields.frames(data)) {
            streams.addFrame(JsonValues.object(frame), isSent, time);
            requests.addFrame(JsonValues.object(frame), isSent, time);
        }
    }
}
