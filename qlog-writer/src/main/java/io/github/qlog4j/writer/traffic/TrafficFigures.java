package io.github.qlog4j.writer.traffic;

import io.github.qlog4j.api.CloseCause;
import io.github.qlog4j.api.TrafficStats;
import io.github.qlog4j.format.record.ConstantNumbers;

/** The places of the traffic figures in an array, and a snapshot of one. */
final class TrafficFigures implements TrafficStats {
    static final int OPENED = 0;
    static final int PACKETS_SENT = 1;
    static final int PACKETS_RECEIVED = 2;
    static final int PACKETS_LOST = 3;
    static final int BYTES_SENT = 4;
    static final int BYTES_RECEIVED = 5;
    static final int BYTES_LOST = 6;
    static final int HANDSHAKE_TIMES = 7;
    static final int ROUND_TRIP_TIMES = HANDSHAKE_TIMES + Histogram.FIGURES;

    /** The first of one figure for each cause. */
    static final int CLOSED = ROUND_TRIP_TIMES + Histogram.FIGURES;

    static final int COUNT = CLOSED + CloseCause.values().length;

    private final long[] figures;

    TrafficFigures(long[] figures) {
        this.figures = figures;
    }

    @Override
    public long connectionsOpened() {
        return figures[OPENED];
    }

    @Override
    public long connectionsClosed(CloseCause cause) {
        return figures[CLOSED + (int) ConstantNumbers.of(cause)];
    }

    @Override
    public long packetsSent() {
        return figures[PACKETS_SENT];
    }

    @Override
    public long packetsReceived() {
        return figures[PACKETS_RECEIVED];
    }

    @Override
    public long packetsLost() {
        return figures[PACKETS_LOST];
    }

    @Override
    public long bytesSent() {
        return figures[BYTES_SENT];
    }

    @Override
    public long bytesReceived() {
        return figures[BYTES_RECEIVED];
    }

    @Override
    public long bytesLost() {
        return figures[BYTES_LOST];
    }

    @Override
    public Durations handshakeTimes() {
        return Histogram.read(figures, HANDSHAKE_TIMES);
    }

    @Override
    public Durations roundTripTimes() {
        return Histogram.read(figures, ROUND_TRIP_TIMES);
    }
}
