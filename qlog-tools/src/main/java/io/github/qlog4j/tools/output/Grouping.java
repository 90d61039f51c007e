package io.github.qlog4j.tools.output;

import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.Conversion;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Puts one of several traces into a sequence, as the writer does in a {@code QLOGFILE}: each event gets the trace's
 * common fields, and the first also its header.
 */
public final class Grouping {
    private static final List<String> TIME_FIELDS = List.of("time_format", "reference_time");

    private final Map<String, Object> introduction;
    private final Map<String, Object> common;
    private final BigDecimal offset;
    private boolean introduced;

    /** The first trace gives the file its clock. Each trace gets a group_id that is not yet taken. */
    public Grouping(Conversion trace, Conversion first, Set<String> taken) {
        introduction = new LinkedHashMap<>(trace.traceFields());
        common = new LinkedHashMap<>(JsonValues.object(introduction.remove("common_fields")));
        TIME_FIELDS.forEach(common::remove);
        offset = trace.offsetTo(first);
        String wanted = JsonValues.text(
                common.getOrDefault("group_id", common.getOrDefault("ODCID", common.getOrDefault("odcid", "unnamed"))));
        String group = wanted;
        if (taken.contains(group)) {
            group = wanted + "_" + Splitter.vantagePoint(introduction);
        }
        if (taken.contains(group)) {
            group = wanted + "-" + (taken.size() + 1);
        }
        taken.add(group);
        common.put("group_id", group);
    }

    /** The header of the sequence, with only what holds for all its traces. */
    public static Map<String, Object> header(Conversion first) {
        Map<String, Object> clock =
                new LinkedHashMap<>(JsonValues.object(first.traceFields().get("common_fields")));
        clock.keySet().retainAll(TIME_FIELDS);
        Map<String, Object> header = new LinkedHashMap<>(first.traceFields());
        header.keySet().retainAll(List.of("event_schemas"));
        header.put("common_fields", clock);
        return header;
    }

    public Map<String, Object> mark(Map<String, Object> event) {
        event.computeIfPresent("time", (key, time) -> ((BigDecimal) time).add(offset));
        common.forEach(event::putIfAbsent);
        if (!introduced) {
            introduced = true;
            event.putIfAbsent("trace", introduction);
        }
        return event;
    }
}
