package io.github.qlog4j.api;

import java.time.Duration;
import java.util.SortedMap;

/**
 * A snapshot of what the logged events tell about all connections together, since {@link Qlog#traffic()} was first
 * called. Immutable.
 *
 * <p>Events are counted when they leave the ring, in any mode. So one that is filtered out, finds the ring full, or
 * belongs to an unsampled connection is in no figure.
 */
public interface TrafficStats {
    /** The {@code connection_started} events. */
    long connectionsOpened();

    /** The {@code connection_closed} events with this cause. */
    long connectionsClosed(CloseCause cause);

    /** The {@code packet_sent} events. */
    long packetsSent();

    /** The {@code packet_received} events. */
    long packetsReceived();

    /** The {@code packet_lost} events. */
    long packetsLost();

    /** The raw lengths of the sent packets. */
    long bytesSent();

    /** The raw lengths of the received packets. */
    long bytesReceived();

    /**
     * The raw lengths that the lost packets were sent with. One that is no longer remembered counts as an average one.
     */
    long bytesLost();

    /** For each connection that logs the state {@code handshake_complete}, the time since the start of its trace. */
    Durations handshakeTimes();

    /** Each {@code latest_rtt}. A busy connection gives more of them than a quiet one. */
    Durations roundTripTimes();

    /** How some durations are distributed. Immutable. */
    interface Durations {
        /** How many there were. */
        long count();

        /** Their sum. */
        Duration total();

        /** For each of some fixed bounds, how many were no longer than that. */
        SortedMap<Duration, Long> countsUpTo();
    }
}
