package io.github.qlog4j.wire.recovery;

import java.util.concurrent.TimeUnit;

/** The estimates of RFC 9002, section 5, in nanoseconds. */
final class RoundTripTime {
    private static final long INITIAL = TimeUnit.MILLISECONDS.toNanos(333);

    long latest;
    long min;
    long smoothed = INITIAL;
    long variation = INITIAL / 2;
    private boolean hasSample;

    void add(long sample, long ackDelay) {
        latest = sample;
        if (!hasSample) {
            hasSample = true;
            min = sample;
            smoothed = sample;
            variation = sample / 2;
            return;
        }
        min = Math.min(min, sample);
        long adjusted = sample - min >= ackDelay ? sample - ackDelay : sample;
        variation = (3 * variation + Math.abs(smoothed - adjusted)) / 4;
        smoothed = (7 * smoothed + adjusted) / 8;
    }
}
