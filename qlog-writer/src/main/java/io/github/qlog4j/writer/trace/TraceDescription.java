package io.github.qlog4j.writer.trace;

import io.github.qlog4j.api.VantagePoint;
import java.util.Map;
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

    public static TraceDescription of(VantagePoint vantagePoint) {
        return new TraceDescription(vantagePoint, null, null, null, null, null, null, Map.of(), false);
    }
}
