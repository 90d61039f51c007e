package io.github.qlog4j.format.record;

import io.github.qlog4j.api.VantagePoint;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a trace's header says about it.
 *
 * @param commonFields texts, longs and booleans
 */
public record TraceDescription(
        VantagePoint vantagePoint,
        @Nullable String vantagePointName,
        @Nullable VantagePoint flow,
        @Nullable String title,
        @Nullable String description,
        @Nullable String groupId,
        @Nullable String tuple,
        Map<String, Object> commonFields,
        boolean endpointWide) {

    private static final Map<VantagePoint, TraceDescription> BARE = new EnumMap<>(VantagePoint.class);

    static {
        for (VantagePoint point : VantagePoint.values()) {
            BARE.put(point, new TraceDescription(point, null, null, null, null, null, null, Map.of(), false));
        }
    }

    /** Most traces say no more than this, and share the one object. */
    public static TraceDescription of(VantagePoint vantagePoint) {
        return Objects.requireNonNull(BARE.get(vantagePoint));
    }
}
