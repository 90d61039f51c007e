package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.EventType;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.format.record.ConstantNumbers;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.writer.trace.EventGate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Notes in each trace which packet events {@code QLOG_EVENTS} leaves out, so that a reader does not count them as
 * none. Immutable.
 */
final class FilterNote {
    private final String filtered;

    /** Traces that share a description share the template of their headers too. */
    private final Map<VantagePoint, TraceDescription> bare = new EnumMap<>(VantagePoint.class);

    FilterNote(EventGate ofHighestLevel) {
        List<String> names = new ArrayList<>(List.of("packet_sent", "packet_received", "packet_lost"));
        List<EventType> types =
                List.of(EventType.QUIC_PACKET_SENT, EventType.QUIC_PACKET_RECEIVED, EventType.QUIC_PACKET_LOST);
        for (int i = types.size() - 1; i >= 0; i--) {
            if (ofHighestLevel.allows((int) ConstantNumbers.of(types.get(i)))) {
                names.remove(i);
            }
        }
        // A trace without any packet misleads nobody.
        filtered = names.size() == types.size() ? "" : String.join(",", names);
        for (VantagePoint point : VantagePoint.values()) {
            bare.put(point, noted(TraceDescription.of(point)));
        }
    }

    @SuppressWarnings("ReferenceEquality") // A record's equals() would pin our class loader.
    TraceDescription addTo(TraceDescription given) {
        if (filtered.isEmpty()) {
            return given;
        }
        return given == TraceDescription.of(given.vantagePoint())
                ? Objects.requireNonNull(bare.get(given.vantagePoint()))
                : noted(given);
    }

    private TraceDescription noted(TraceDescription given) {
        Map<String, Object> fields = new LinkedHashMap<>(given.commonFields());
        fields.put(RecordFraming.FILTERED_KEY, filtered);
        return new TraceDescription(
                given.vantagePoint(),
                given.vantagePointName(),
                given.flow(),
                given.title(),
                given.description(),
                given.groupId(),
                given.tuple(),
                fields,
                given.endpointWide());
    }
}
