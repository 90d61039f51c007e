package io.github.qlog4j.api;

import java.time.Duration;
import java.util.Collections;
import java.util.SortedMap;

enum DisabledTraffic implements TrafficStats, TrafficStats.Durations {
    INSTANCE;

    @Override
    public long connectionsOpened() {
        return 0;
    }

    @Override
    public long connectionsClosed(CloseCause cause) {
        return 0;
    }

    @Override
    public long packetsSent() {
        return 0;
    }

    @Override
    public long packetsReceived() {
        return 0;
    }

    @Override
    public long packetsLost() {
        return 0;
    }

    @Override
    public long bytesSent() {
        return 0;
    }

    @Override
    public long bytesReceived() {
        return 0;
    }

    @Override
    public long bytesLost() {
        return 0;
    }

    @Override
    public Durations handshakeTimes() {
        return this;
    }

    @Override
    public Durations roundTripTimes() {
        return this;
    }

    @Override
    public long count() {
        return 0;
    }

    @Override
    public Duration total() {
        return Duration.ZERO;
    }

    @Override
    public SortedMap<Duration, Long> countsUpTo() {
        return Collections.emptySortedMap();
    }
}
