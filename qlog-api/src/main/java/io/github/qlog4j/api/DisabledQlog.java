package io.github.qlog4j.api;

import java.time.Duration;

enum DisabledQlog implements Qlog {
    INSTANCE;

    @Override
    public TraceBuilder newTrace(VantagePoint vantagePoint) {
        return DisabledTraceBuilder.INSTANCE;
    }

    @Override
    public Level level() {
        return Level.OFF;
    }

    @Override
    public void setLevel(Level level) {}

    @Override
    public double sampleRate() {
        return 0;
    }

    @Override
    public void setSampleRate(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("The share of connections must be from 0 to 1, but is " + share);
        }
    }

    @Override
    public boolean flush(Duration timeout) {
        return true;
    }

    @Override
    public QlogStats stats() {
        return DisabledStats.INSTANCE;
    }

    @Override
    public void close() {}
}
