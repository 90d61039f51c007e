package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.Values;
import io.github.qlog4j.tools.schema.Dialect;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The running totals of one connection as one end saw it. */
public final class Connection {
    final String file;
    final String id;
    String vantagePoint;
    long events;
    long packetsSent;
    long packetsReceived;
    long bytesSent;
    long bytesReceived;
    long droppedEvents;
    long skippedEvents;
    double minRtt = Double.NaN;
    double smoothedRtt = Double.NaN;
    double maxRtt = Double.NaN;

    private final double unitsPerMilli;
    private long lossEvents;
    private long lossCounter;
    private @Nullable BigDecimal first;
    private BigDecimal last = BigDecimal.ZERO;
    private String closeEvent = "";
    private String closeFrame = "";

    public Connection(String file, String id, QlogTrace trace) {
        this.file = file;
        this.id = id;
        vantagePoint = vantagePoint(trace.fields());
        unitsPerMilli = Dialect.of(trace).microsecondMetrics() ? 1000 : 1;
    }

    private static String vantagePoint(Map<String, Object> trace) {
        return Values.text(Values.at(trace, "vantage_point", "type")).strip().toLowerCase(Locale.ROOT);
    }

    /** Counts an event, whose name in the newest draft is given. */
    public void add(String name, QlogEvent event) {
        if (events++ == 0 && event.fields().get("trace") instanceof Map) {
            vantagePoint = vantagePoint(Values.object(event.fields().get("trace")));
        }
        if (event.fields().get("time") != null) {
            last = first == null ? event.time() : last.max(event.time());
            first = first == null ? event.time() : first.min(event.time());
        }
        switch (name) {
            case "quic:packet_sent" -> {
                packetsSent++;
                bytesSent += (long) Reading.packetBytes(event.data());
                findClose(event);
            }
            case "quic:packet_received" -> {
                packetsReceived++;
                bytesReceived += (long) Reading.packetBytes(event.data());
                findClose(event);
            }
            case "quic:frames_processed" -> findClose(event);
            case "quic:packet_lost" -> lossEvents++;
            case "quic:recovery_metrics_updated" -> addMetrics(event.data());
            case "quic:connection_closed" ->
                closeEvent = closeEvent.isEmpty() ? CloseReason.of(event.data()) : closeEvent;
            case "loglevel:warning" -> {
                droppedEvents += Values.count(event.fields().get("dropped_events"));
                skippedEvents += Values.count(event.fields().get("skipped_events"));
            }
            default -> {}
        }
    }

    private void findClose(QlogEvent event) {
        for (Object frame : Reading.frames(event)) {
            if (closeFrame.isEmpty() && Reading.isFrame(frame, "connection_close")) {
                closeFrame = CloseReason.of(Values.object(frame));
            }
        }
    }

    private void addMetrics(Map<String, Object> data) {
        double min = millis(data, "min_rtt");
        double smoothed = millis(data, "smoothed_rtt");
        double latest = millis(data, "latest_rtt");
        minRtt = Double.isNaN(min) ? minRtt : min;
        smoothedRtt = Double.isNaN(smoothed) ? smoothedRtt : smoothed;
        maxRtt = Double.isNaN(maxRtt) || latest > maxRtt ? latest : maxRtt;
        // quiche logs a counter and no packet_lost events.
        lossCounter = Math.max(lossCounter, Values.count(Values.at(data, "cf_lost_packets", "total")));
    }

    /** A duration of this connection's metrics, or NaN. */
    public double millis(Map<String, Object> data, String key) {
        return Values.number(data.get(key)) / unitsPerMilli;
    }

    public long packetsLost() {
        return Math.max(lossEvents, lossCounter);
    }

    double duration() {
        return first == null ? Double.NaN : last.subtract(first).doubleValue();
    }

    double lossRate() {
        return packetsSent == 0 ? Double.NaN : (double) packetsLost() / packetsSent;
    }

    String closeReason() {
        return closeEvent.isEmpty() || (closeEvent.equals("closed") && !closeFrame.isEmpty()) ? closeFrame : closeEvent;
    }
}
