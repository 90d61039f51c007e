package io.github.qlog4j.api;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

enum DisabledTraceBuilder implements TraceBuilder {
    INSTANCE;

    @Override
    public TraceBuilder odcid(byte @Nullable [] odcid) {
        return this;
    }

    @Override
    public TraceBuilder odcid(byte @Nullable [] odcid, int odcidOffset, int odcidLength) {
        return this;
    }

    @Override
    public TraceBuilder odcid(@Nullable ByteBuffer odcid) {
        return this;
    }

    @Override
    public TraceBuilder endpointWide() {
        return this;
    }

    @Override
    public TraceBuilder title(@Nullable CharSequence title) {
        return this;
    }

    @Override
    public TraceBuilder description(@Nullable CharSequence description) {
        return this;
    }

    @Override
    public TraceBuilder vantagePointName(@Nullable CharSequence name) {
        return this;
    }

    @Override
    public TraceBuilder flow(@Nullable VantagePoint flow) {
        return this;
    }

    @Override
    public TraceBuilder groupId(@Nullable CharSequence groupId) {
        return this;
    }

    @Override
    public TraceBuilder tuple(@Nullable CharSequence tuple) {
        return this;
    }

    @Override
    public TraceBuilder commonField(@Nullable CharSequence name, @Nullable CharSequence value) {
        return this;
    }

    @Override
    public TraceBuilder commonField(@Nullable CharSequence name, long value) {
        return this;
    }

    @Override
    public TraceBuilder commonField(@Nullable CharSequence name, boolean value) {
        return this;
    }

    @Override
    public TraceBuilder level(@Nullable Level level) {
        return this;
    }

    @Override
    public TraceBuilder startedAt(long nanoTime) {
        return this;
    }

    @Override
    public Trace open() {
        return DisabledTrace.INSTANCE;
    }
}
