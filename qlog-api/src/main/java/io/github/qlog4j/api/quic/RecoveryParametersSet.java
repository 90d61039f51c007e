package io.github.qlog4j.api.quic;

import io.github.qlog4j.api.declare.Field;
import io.github.qlog4j.api.event.EventBuilder;

/** The optional fields of {@code quic:recovery_parameters_set}. */
public interface RecoveryParametersSet extends EventBuilder<RecoveryParametersSet> {
    /** The reordering, in packets, that counts as loss. */
    @Field("reordering_threshold as u16")
    RecoveryParametersSet reorderingThreshold(int value);

    /** The delay, in round trips, that counts as loss. */
    @Field("time_threshold")
    RecoveryParametersSet timeThreshold(double value);

    /** The round-trip time assumed at first. */
    @Field("initial_rtt")
    RecoveryParametersSet initialRttNanos(long nanos);

    /** The largest datagram to send, in bytes. */
    @Field("max_datagram_size as u32")
    RecoveryParametersSet maxDatagramSize(int value);

    /** The first congestion window, in bytes. */
    @Field("initial_congestion_window")
    RecoveryParametersSet initialCongestionWindow(long value);

    /** The smallest congestion window, in bytes. */
    @Field("minimum_congestion_window")
    RecoveryParametersSet minimumCongestionWindow(long value);

    /** What the window is multiplied by after a loss. */
    @Field("loss_reduction_factor")
    RecoveryParametersSet lossReductionFactor(double value);

    /** The probe timeouts that make congestion persistent. */
    @Field("persistent_congestion_threshold as u16")
    RecoveryParametersSet persistentCongestionThreshold(int value);
}
