package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.TraceBuilder;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.writer.trace.ByteCopies;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Collects what the owner says about a trace before it is opened. */
final class NewTrace implements TraceBuilder {
    private final Agent agent;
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

    /** The heap was too full to copy something, and a trace that says the wrong thing is worse than none. */
    private boolean incomplete;

    NewTrace(Agent agent, VantagePoint vantagePoint) {
        this.agent = agent;
        this.vantagePoint = vantagePoint;
    }

    @Override
    public TraceBuilder odcid(byte @Nullable [] bytes) {
        return odcid(bytes, 0, bytes == null ? 0 : bytes.length);
    }

    @Override
    public TraceBuilder odcid(byte @Nullable [] bytes, int offset, int length) {
        try {
            odcid = ByteCopies.copy(bytes, offset, length);
        } catch (OutOfMemoryError e) {
            incomplete = true;
        }
        return this;
    }

    @Override
    public TraceBuilder odcid(@Nullable ByteBuffer bytes) {
        try {
            odcid = ByteCopies.copy(bytes);
        } catch (OutOfMemoryError e) {
            incomplete = true;
        }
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
        try {
            return put(key, value);
        } catch (OutOfMemoryError noBox) {
            incomplete = true;
            return this;
        }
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
        try {
            startedAt = OptionalLong.of(nanoTime);
        } catch (OutOfMemoryError e) {
            incomplete = true;
        }
        return this;
    }

    @Override
    public Trace open() {
        try {
            if (incomplete) {
                return agent.failedToOpen();
            }
            if (level == null && !endpointWide && !agent.samples(odcid)) {
                return TraceAdmission.NO_TRACE;
            }
            Map<String, Object> fields = commonFields.isEmpty() ? Map.of() : new LinkedHashMap<>(commonFields);
            return agent.open(
                    new TraceDescription(
                            vantagePoint, name, flow, title, description, groupId, tuple, fields, endpointWide),
                    odcid,
                    level,
                    startedAt);
        } catch (OutOfMemoryError e) {
            return agent.failedToOpen();
        }
    }

    private TraceBuilder put(@Nullable CharSequence key, @Nullable Object value) {
        String copied = copy(key);
        try {
            if (copied != null) {
                commonFields.compute(copied, (same, old) -> value);
            }
        } catch (OutOfMemoryError e) {
            incomplete = true;
        }
        return this;
    }

    /** A lone surrogate has no UTF-8, and becomes U+FFFD as it does in events. */
    private @Nullable String copy(@Nullable CharSequence text) {
        try {
            return text == null
                    ? null
                    : text.codePoints()
                            .map(point -> Character.getType(point) == Character.SURROGATE ? 0xFFFD : point)
                            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                            .toString();
        } catch (RuntimeException changedOrBroken) {
            return null;
        } catch (OutOfMemoryError e) {
            incomplete = true;
            return null;
        }
    }
}
