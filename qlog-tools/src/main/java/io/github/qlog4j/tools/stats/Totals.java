package io.github.qlog4j.tools.stats;

import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.cause.Diagnosis;
import io.github.qlog4j.tools.cause.DiagnosisObserver;
import io.github.qlog4j.tools.cause.Evidence;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.EventFields;
import io.github.qlog4j.tools.schema.PacketLevel;
import io.github.qlog4j.wire.CaptureDecoder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adds up the events of one connection. Not thread-safe. */
public final class Totals implements EventCollector {
    private final ConnectionFigures row;
    private final Direction sent = new Direction();
    private final Direction received = new Direction();
    private final RoundTrips roundTrips = new RoundTrips();
    private final Lookalikes lookalikes = new Lookalikes();

    /** Let go once the connection closes, since a file may have 100,000 more. */
    private @Nullable Diagnosis diagnosis;

    private @Nullable Evidence evidence;
    private boolean acksShowLoss;

    /** The names of the packet events that the writer was told to leave out. */
    private String filtered;

    private long lossEvents;
    private long lossCounter;
    private boolean hasUnknownLossCount;
    private boolean hasUnreadPackets;
    private @Nullable BigDecimal start;
    private double time;
    private double earliest;
    private double latest;
    private String closeEvent = "";
    private String closeFrame = "";

    /** The packets that went one way. */
    private static final class Direction {
        long packets;
        private long bytes;
        private boolean hasLengths;

        /** NaN if there are packets and none has a length. */
        double bytes() {
            return hasLengths || packets == 0 ? (double) bytes : Double.NaN;
        }

        void add(double length) {
            packets++;
            bytes += (long) length;
            hasLengths |= !Double.isNaN(length);
        }
    }

    public Totals(String file, String id, QlogTrace trace, DiagnosisObserver observer) {
        row = new ConnectionFigures(file, id);
        row.vantagePoint = vantagePoint(trace.fields());
        diagnosis = new Diagnosis(observer);
        filtered = JsonValues.text(JsonValues.at(trace.fields(), "common_fields", RecordFraming.FILTERED_KEY));
    }

    @Override
    public void add(String name, QlogEvent event) {
        if (row.events++ == 0) {
            addFirst(event);
        }
        if (event.fields().get("time") != null) {
            start = start == null ? event.time() : start;
            time = event.time().subtract(start).doubleValue();
            earliest = Math.min(earliest, time);
            latest = Math.max(latest, time);
        }
        Map<String, Object> data = event.data();
        switch (name) {
            case "quic:packet_sent" -> {
                sent.add(EventFields.packetBytes(data));
                hasUnreadPackets |= !data.containsKey("frames") && EventFields.packetNumber(data) < 0 && isOneRtt(data);
            }
            case "quic:packet_received" -> received.add(EventFields.packetBytes(data));
            case "quic:packet_dropped" -> {
                // From a capture without the secrets: the packet came, and only we could not read it.
                if (JsonValues.at(data, "details", CaptureDecoder.NO_SECRET) != null) {
                    received.add(EventFields.packetBytes(data));
                    hasUnreadPackets |= isOneRtt(data);
                }
            }
            case "quic:frames_processed" -> findClose(data);
            case "quic:packet_lost" -> {
                hasUnknownLossCount |= Lookalikes.hasUnknownCount(data);
                lossEvents += (long) EventFields.lostPackets(data);
            }
            case "quic:recovery_metrics_updated" -> addMetrics(event);
            case "quic:connection_closed" -> closeEvent = closeEvent.isEmpty() ? CloseReason.of(data) : closeEvent;
            case "loglevel:warning" -> addWarning(event.fields());
            default -> lookalikes.addUnknown(name, data);
        }
        if (diagnosis != null) {
            diagnosis.add(name, data, time);
            if (diagnosis.isClosed()) {
                endDiagnosis();
            }
        }
        if (diagnosis == null && (name.equals("quic:packet_sent") || name.equals("quic:packet_received"))) {
            findClose(data);
        }
    }

    /** Of the last event, in milliseconds since the first. */
    public double time() {
        return time;
    }

    /** The time of the first event on the trace's clock, or NaN. */
    public double start() {
        return start == null ? Double.NaN : start.doubleValue();
    }

    public long packetsLost() {
        return Math.max(lossEvents, lossCounter);
    }

    /** Known once it is finished. */
    public Evidence evidence() {
        return Objects.requireNonNull(evidence);
    }

    /** The result, which holds on to nothing else. */
    public ConnectionFigures finish() {
        endDiagnosis();
        // 0 would mislead where the stack logs no packets.
        boolean hasPackets = sent.packets + received.packets > 0;
        boolean knowsSent = hasPackets && !filtered.contains("packet_sent");
        boolean knowsReceived = hasPackets && !filtered.contains("packet_received");
        row.packetsSent = knowsSent ? (double) sent.packets : Double.NaN;
        row.bytesSent = knowsSent ? sent.bytes() : Double.NaN;
        row.packetsReceived = knowsReceived ? (double) received.packets : Double.NaN;
        row.bytesReceived = knowsReceived ? received.bytes() : Double.NaN;
        String lossDoubt = lossDoubt();
        boolean knowsLosses = lossDoubt.isEmpty() && (packetsLost() > 0 || (hasPackets && !hasUnreadPackets));
        row.packetsLost = knowsLosses ? (double) packetsLost() : Double.NaN;
        row.duration = start == null ? Double.NaN : latest - earliest;
        row.minRtt = roundTrips.least();
        row.smoothedRtt = roundTrips.smoothed();
        row.maxRtt = roundTrips.highest();
        row.closeReason = closeEvent.isEmpty() || (closeEvent.equals("closed") && !closeFrame.isEmpty())
                ? closeFrame
                : closeEvent;
        List<String> doubts = new ArrayList<>();
        if (!lossDoubt.isEmpty()) {
            doubts.add("losses are unknown: " + lossDoubt);
        }
        if (!roundTrips.areKnown() && !lookalikes.metrics.isEmpty()) {
            doubts.add("RTTs are unknown: " + lookalikes.metrics
                    + " seems to have metrics, in a form that is not understood");
        }
        row.doubts = List.copyOf(doubts);
        return row;
    }

    private void endDiagnosis() {
        if (diagnosis != null) {
            row.verdict = diagnosis.finish();
            evidence = diagnosis.evidence();
            acksShowLoss = diagnosis.sawLoss();
            diagnosis = null;
        }
    }

    private void addGap() {
        if (diagnosis != null) {
            diagnosis.addGap();
        }
    }

    private String lossDoubt() {
        if (hasUnknownLossCount) {
            return "packet_lost seems to count packets, in a form that is not understood";
        } else if (packetsLost() > 0) {
            return "";
        } else if (filtered.contains("packet_lost")) {
            return "packet_lost is not logged";
        } else if (!lookalikes.loss.isEmpty()) {
            return lookalikes.loss + " seems to be about loss, and is not understood";
        }
        return acksShowLoss ? "the ACKs pass over packets, and no loss is logged" : "";
    }

    /** In a file of many traces, the first event stands in for the header. */
    private void addFirst(QlogEvent event) {
        if (event.fields().get("trace") instanceof Map) {
            row.vantagePoint = vantagePoint(JsonValues.object(event.fields().get("trace")));
        }
        filtered = filtered + JsonValues.text(event.fields().get(RecordFraming.FILTERED_KEY));
        if (filtered.contains("packet_sent") || filtered.contains("packet_received")) {
            addGap();
        }
    }

    private void addWarning(Map<String, Object> fields) {
        row.droppedEvents += JsonValues.count(fields.get(RecordFraming.DROPPED_KEY));
        row.skippedEvents += JsonValues.count(fields.get(RecordFraming.SKIPPED_KEY));
        if (row.droppedEvents + row.skippedEvents > 0 || fields.containsKey(RecordFraming.EARLIER_KEY)) {
            addGap();
        }
    }

    private void addMetrics(QlogEvent event) {
        roundTrips.add(EventFields.path(event), event.data());
        if (!roundTrips.areKnown()) {
            lookalikes.addMetrics(event.name(), event.data());
        }
        // quiche logs a counter and no packet_lost events.
        lossCounter = Math.max(lossCounter, JsonValues.count(JsonValues.at(event.data(), "cf_lost_packets", "total")));
    }

    private void findClose(Map<String, Object> data) {
        for (Object frame : EventFields.frames(data)) {
            if (closeFrame.isEmpty()
                    && EventFields.frameType(JsonValues.object(frame)).equals("connection_close")) {
                closeFrame = CloseReason.of(JsonValues.object(frame));
            }
        }
    }

    private static boolean isOneRtt(Map<String, Object> data) {
        return EventFields.packetLevel(data) == PacketLevel.ONE_RTT;
    }

    private static String vantagePoint(Map<String, Object> trace) {
        return JsonValues.text(JsonValues.at(trace, "vantage_point", "type"))
                .strip()
                .toLowerCase(Locale.ROOT)
                .intern();
    }
}
