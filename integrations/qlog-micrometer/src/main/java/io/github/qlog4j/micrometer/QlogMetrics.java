package io.github.qlog4j.micrometer;

import io.github.qlog4j.api.CloseCause;
import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.TrafficStats;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Objects;

/**
 * The meters of one agent: {@code qlog.*} for its health, and {@code quic.*} for the connections that it logs. The
 * agent counts those from the moment of binding. No tag holds text from a peer. Safe for use by any thread.
 */
public final class QlogMetrics implements MeterBinder {
    private final Qlog qlog;
    private final Tags tags;

    /** Meters for this agent. */
    public QlogMetrics(Qlog qlog) {
        this(qlog, Tags.empty());
    }

    /** Meters with these tags, which tell several agents in one registry apart. */
    public QlogMetrics(Qlog qlog, Iterable<Tag> tags) {
        this.qlog = Objects.requireNonNull(qlog, "qlog");
        this.tags = Tags.of(tags);
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        Meters meters = new Meters(registry, qlog, tags);
        bindEvents(meters);
        bindResources(meters);
        bindConnections(meters, qlog.traffic());
    }

    private static void bindEvents(Meters meters) {
        meters.health("qlog.events.offered", "Events that were logged", QlogStats::eventsOffered);
        meters.health("qlog.events.written", "Events that the first destination took", QlogStats::eventsWritten);
        meters.health("qlog.events.discarded", "Events that the flight recorder let go", QlogStats::eventsDiscarded);
        meters.health("qlog.events.truncated", "Events that were cut to the size limit", QlogStats::eventsTruncated);
        meters.health("qlog.events.lost.by.sinks", "Events that a sink did not deliver", QlogStats::eventsLostBySinks);
        for (DropCause cause : DropCause.values()) {
            meters.tagged("cause", cause)
                    .health("qlog.events.dropped", "Events that were lost", stats -> stats.eventsDropped(cause));
        }
        meters.health("qlog.errors", "Faults of the agent", QlogStats::errors);
    }

    private static void bindResources(Meters meters) {
        meters.gauge("qlog.traces.open", "Traces that are open or being finished", QlogStats::tracesOpen);
        meters.health("qlog.traces.refused", "Traces beyond the limit on open ones", QlogStats::tracesRefused);
        meters.health("qlog.traces.abandoned", "Traces that were never closed", QlogStats::tracesAbandoned);
        meters.health("qlog.files.finished", "Files that got their final name", QlogStats::filesFinished);
        meters.health("qlog.files.recovered", "Files of dead processes that were finished", QlogStats::filesRecovered);
        meters.health("qlog.files.deleted", "Files deleted for the size and age limits", QlogStats::filesDeleted);
        Meters bytes = meters.inBytes();
        bytes.gauge("qlog.ring.used", "What the rings hold", QlogStats::ringUsedBytes);
        bytes.gauge("qlog.ring.capacity", "The size of the rings", QlogStats::ringCapacityBytes);
        bytes.gauge("qlog.pages.used", "What the pages hold", QlogStats::pageUsedBytes);
        bytes.gauge("qlog.pages.capacity", "The most that the pages may take", QlogStats::pageCapacityBytes);
        bytes.health("qlog.output.uncompressed", "The output before compression", QlogStats::bytesBeforeCompression);
        bytes.health("qlog.output.compressed", "The output after compression", QlogStats::bytesAfterCompression);
    }

    private static void bindConnections(Meters meters, TrafficStats first) {
        meters.traffic("quic.connections.opened", "Connections that began", TrafficStats::connectionsOpened);
        for (CloseCause cause : CloseCause.values()) {
            meters.tagged("cause", cause)
                    .traffic(
                            "quic.connections.closed",
                            "Connections that ended",
                            totals -> totals.connectionsClosed(cause));
        }
        meters.traffic("quic.packets.sent", "Packets that were sent", TrafficStats::packetsSent);
        meters.traffic("quic.packets.received", "Packets that were received", TrafficStats::packetsReceived);
        meters.traffic("quic.packets.lost", "Sent packets that were lost", TrafficStats::packetsLost);
        Meters bytes = meters.inBytes();
        bytes.traffic("quic.sent", "The size of the sent packets", TrafficStats::bytesSent);
        bytes.traffic("quic.received", "The size of the received packets", TrafficStats::bytesReceived);
        bytes.traffic("quic.lost", "The size of the lost packets", TrafficStats::bytesLost);
        meters.durations(
                "quic.handshake", "Times from the start to a complete handshake", TrafficStats::handshakeTimes, first);
        meters.durations("quic.rtt", "Samples of the round-trip time", TrafficStats::roundTripTimes, first);
    }
}
