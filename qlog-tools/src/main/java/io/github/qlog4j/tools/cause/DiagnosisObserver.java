package io.github.qlog4j.tools.cause;

/** Hears what a {@link Diagnosis} finds, in the order of time, which counts from the connection's first event. */
public interface DiagnosisObserver {
    DiagnosisObserver NONE = new DiagnosisObserver() {};

    default void spent(TimeUse use, double from, double to) {}

    default void acknowledged(long packetNumber, double time) {}

    /** ACKs have passed over this packet for long enough to call it lost. */
    default void passedOver(long packetNumber) {}
}
