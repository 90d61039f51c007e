package io.github.qlog4j.bench.play;

import java.util.Locale;

/**
 * A server's load in real time: many open connections, of which a random one gets each event.
 *
 * @param eventsOfConnection after how many events a connection closes and another opens
 */
public record Pace(int connections, int eventsPerSecond, int eventsOfConnection, int seconds) {
    public static final int ENDLESS = Integer.MAX_VALUE;

    public long totalEvents() {
        return (long) eventsPerSecond * seconds;
    }

    /** A tenth of the connections and events, which leaves each connection as it was, and for a shorter time. */
    public Pace shrunk() {
        return new Pace(connections / 10, eventsPerSecond / 10, eventsOfConnection, Math.max(2, seconds / 10));
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%,d open connections%s, %,d events a second for %d s",
                connections,
                eventsOfConnection == ENDLESS ? "" : " of " + eventsOfConnection + " events",
                eventsPerSecond,
                seconds);
    }
}
