package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.Values;
import io.github.qlog4j.tools.schema.Dialect;
import io.github.qlog4j.wire.CaptureDecoder;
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
    final Direction sent = new Direction();
    final Direction received = new Direction();
    long droppedEvents;
    long skippedEvents;
    double minRtt = Double.NaN;
    double smoothedRtt = Double.NaN;
    double maxRtt = Double.NaN;

    private final double unitsPerMilli;
    private long lossEvents;
    private long lossCounter;
    private boolean hasUnreadPackets;
    private @Nullable BigDecimal first;
    private BigDecimal last = BigDecimal.ZERO;
    private String closeEvent = "";
    private String closeFrame = "";

    /** The packets that went one way. */
    static final class Direction {
        long packets;
        private long bytes;
        private boolean hasLengths;

        /** NaN if there are packets and none has a length. */
        double bytes() {
            return hasLengths || packets == 0 ? (double) bytes : Double.NaN;
        }

        private void add(double length) {
            packets++;
            bytes += (long) length;
            hasLengths |= !Double.isNaN(length);
        }
    }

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
                sent.add(Reading.packetBytes(event.data()));
                hasUnreadPackets |= !event.data().containsKey("frames")
                        && Values.at(event.data(), "header", "packet_number") == null
                        && isOneRtt(event);
                findClose(event);
            }
            case "quic:packet_received" -> {
                received.add(Reading.packetBytes(event.data()));
                findClose(event);
            }
            case "quic:packet_dropped" -> {
                // From a capture without the secrets: the packet came, and only we could not read it.
                if (Values.at(event.data(), "details", CaptureDecoder.NO_SECRET) != null) {
                    received.add(Reading.packetBytes(event.data()));
                    hasUnreadPackets |= isOneRtt(event);
                }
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

    private static boolean isOneRtt(QlogEvent event) {
        return "1RTT".equals(Values.at(event.data(), "header", "packet_type"));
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

    /** A figure about packets; 0 would mislead where the stack logs none, so there it is NaN. */
    double ofPackets(double figure) {
        return figure == 0 && sent.packets + received.packets == 0 ? Double.NaN : figure;
    }

    double duration() {
        return first == null ? Double.NaN : last.subtract(first).doubleValue();
    }

    double lossRate() {
        return sent.packets == 0 ? Double.NaN : losses() / sent.packets;
    }

    /** The lost packets, or NaN if the trace cannot tell. */
    double losses() {
        return hasUnreadPackets && packetsLost() == 0 ? Double.NaN : ofPackets((double) packetsLost());
    }

    String closeReason() {
        return closeEvent.isEmpty() || (closeEvent.equals("closed") && !closeFrame.isEmpty()) ? closeFrame : closeEvent;
    }
}
