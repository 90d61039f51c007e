package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.TraceBuilder;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.writer.trace.Slices;
import io.github.qlog4j.writer.trace.TraceDescription;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Collects what the owner says about a trace before it is opened. */
final class NewTrace implements TraceBuilder {
    private final Admission admission;
    private final VantagePoint vantagePoint;
    private final Map<String, Object> commonFields = new LinkedHashMap<>();
    private byte @Nullable [] odcid;
    private boolean endpointWide;
    private @Nullable String title;
    private @Nullable String description;
    private @Nullable String name;
    private @Nullable VantagePoint flow;
    private @Nullable String groupId;
    private @Nullable String tuple;
    private @Nullable Level level;
    private OptionalLong startedAt = OptionalLong.empty();

    NewTrace(Admission admission, VantagePoint vantagePoint) {
        this.admission = admission;
        this.vantagePoint = vantagePoint;
    }

    @Override
    public TraceBuilder odcid(byte @Nullable [] bytes) {
        odcid = bytes == null ? null : bytes.clone();
        return this;
    }

    @Override
    public TraceBuilder odcid(byte @Nullable [] bytes, int offset, int length) {
        odcid = Slices.copy(bytes, offset, length);
        return this;
    }

    @Override
    public TraceBuilder odcid(@Nullable ByteBuffer bytes) {
        odcid = Slices.copy(bytes);
        return this;
    }

    @Override
    public TraceBuilder endpointWide() {
        endpointWide = true;
        return this;
    }

    @Override
    public TraceBuilder title(@Nullable CharSequence text) {
        title = copy(text);
        return this;
    }

    @Override
    public TraceBuilder description(@Nullable CharSequence text) {
        description = copy(text);
        return this;
    }

    @Override
    public TraceBuilder vantagePointName(@Nullable CharSequence text) {
        name = copy(text);
        return this;
    }

    @Override
    public TraceBuilder flow(@Nullable VantagePoint endpoint) {
        flow = endpoint;
        return this;
    }

    @Override
    public TraceBuilder groupId(@Nullable CharSequence text) {
        groupId = copy(text);
        return this;
    }

    @Override
    public TraceBuilder tuple(@Nullable CharSequence text) {
        tuple = copy(text);
        return this;
    }

    @Override
    public TraceBuilder commonField(@Nullable CharSequence key, @Nullable CharSequence value) {
        return put(key, copy(value));
    }

    @Override
    public TraceBuilder commonField(@Nullable CharSequence key, long value) {
        return put(key, value);
    }

    @Override
    public TraceBuilder commonField(@Nullable CharSequence key, boolean value) {
        return put(key, value);
    }

    @Override
    public TraceBuilder level(@Nullable Level own) {
        level = own;
        return this;
    }

    @Override
    public TraceBuilder startedAt(long nanoTime) {
        startedAt = OptionalLong.of(nanoTime);
        return this;
    }

    @Override
    public Trace open() {
        if (level == null && !endpointWide && !admission.samples(odcid)) {
            return Admission.NO_TRACE;
        }
        Map<String, Object> fields = commonFields.isEmpty() ? Map.of() : new LinkedHashMap<>(commonFields);
        return admission.open(
                new TraceDescription(
                        vantagePoint, name, flow, title, description, groupId, tuple, fields, endpointWide),
                odcid,
                level,
                startedAt);
    }

    private TraceBuilder put(@Nullable CharSequence key, @Nullable Object value) {
        String copied = copy(key);
        if (copied != null) {
            commonFields.compute(copied, (same, old) -> value);
        }
        return this;
    }

    /** A lone surrogate has no UTF-8, and becomes U+FFFD as it does in events. */
    private static @Nullable String copy(@Nullable CharSequence text) {
        try {
            return text == null
                    ? null
                    : text.codePoints()
                            .map(point -> Character.getType(point) == Character.SURROGATE ? 0xFFFD : point)
                            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                            .toString();
        } catch (RuntimeException changedOrBroken) {
            return null;
        }
    }
}
