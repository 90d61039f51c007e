package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.cause.Verdict;
import java.util.List;

/** The figures of one connection as one end saw it, which {@link Column} names. One that the trace lacks is NaN. */
public final class ConnectionFigures {
    final String file;
    final String id;
    String vantagePoint = "";
    double duration = Double.NaN;
    long events;
    double packetsSent;
    double packetsReceived;
    double bytesSent;
    double bytesReceived;
    double packetsLost;
    double minRtt;
    double smoothedRtt;
    double maxRtt;
    long droppedEvents;
    long skippedEvents;
    String closeReason = "";
    Verdict verdict = Verdict.NOT_SLOW;
    List<String> doubts = List.of();

    ConnectionFigures(String file, String id) {
        this.file = file;
        this.id = id;
    }

    public String id() {
        return id;
    }

    /** Whether it has no events. */
    public boolean isEmpty() {
        return events == 0;
    }

    public Verdict verdict() {
        return verdict;
    }

    /** Why figures are unknown that the trace may seem to give. */
    public List<String> doubts() {
        return doubts;
    }

    double lossRate() {
        return packetsSent > 0 ? packetsLost / packetsSent : Double.NaN;
    }
}
