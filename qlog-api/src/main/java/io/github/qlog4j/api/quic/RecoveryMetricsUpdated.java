package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:recovery_metrics_updated}. */
public interface RecoveryMetricsUpdated extends EventBuilder<RecoveryMetricsUpdated> {
    /** The lowest round-trip time seen. */
    @Field("min_rtt")
    RecoveryMetricsUpdated minRttNanos(long nanos);

    /** The smoothed round-trip time. */
    @Field("smoothed_rtt")
    RecoveryMetricsUpdated smoothedRttNanos(long nanos);

    /** The latest round-trip time. */
    @Field("latest_rtt")
    RecoveryMetricsUpdated latestRttNanos(long nanos);

    /** The variation of the round-trip time. */
    @Field("rtt_variance")
    RecoveryMetricsUpdated rttVarianceNanos(long nanos);

    /** The probe timeouts in a row. */
    @Field("pto_count as u16")
    RecoveryMetricsUpdated ptoCount(int value);

    /** The congestion window, in bytes. */
    @Field("congestion_window")
    RecoveryMetricsUpdated congestionWindow(long value);

    /** The bytes sent and neither acknowledged nor lost. */
    @Field("bytes_in_flight")
    RecoveryMetricsUpdated bytesInFlight(long value);

    /** The slow start threshold, in bytes. */
    @Field("ssthresh")
    RecoveryMetricsUpdated ssthresh(long value);

    /** The packets sent and neither acknowledged nor lost. */
    @Field("packets_in_flight")
    RecoveryMetricsUpdated packetsInFlight(long value);

    /** The pacing rate. */
    @Field("pacing_rate")
    RecoveryMetricsUpdated pacingRateBitsPerSecond(long value);
}
