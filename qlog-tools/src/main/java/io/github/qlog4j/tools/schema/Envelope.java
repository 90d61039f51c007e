package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.schema.Schemas;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.JsonPaths;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.writer.option.Schema;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks what the main schema says: the header, and what every event has. */
final class Envelope {
    private static final List<String> VANTAGE_POINTS = List.of("client", "server", "network", "unknown");

    private final Dialect dialect;
    private final Findings findings;

    Envelope(Dialect dialect, Findings findings) {
        this.dialect = dialect;
        this.findings = findings;
    }

    void checkHeader(QlogTrace trace) {
        Map<String, Object> file = trace.fileFields();
        Map<String, Object> fields = trace.fields();
        if (trace.version().isEmpty()) {
            findings.error("", "has neither qlog_version nor file_schema");
        } else if (!dialect.exact()) {
            findings.note(
                    "",
                    "is " + trace.version() + ", which is checked by what it shares with "
                            + Schemas.label(dialect.nearest()));
        }
        for (String key : List.of("title", "description")) {
            expect(file, "", key, "a string", String.class::isInstance);
            expect(fields, "trace", key, "a string", String.class::isInstance);
        }
        for (String key : List.of("vantage_point", "common_fields", "configuration")) {
            expect(fields, "trace", key, "an object", Map.class::isInstance);
        }
        if (fields.get("vantage_point") instanceof Map) {
            Map<String, Object> vantagePoint = JsonValues.object(fields.get("vantage_point"));
            require(vantagePoint, "trace.vantage_point", "type");
            expectWord(vantagePoint, "trace.vantage_point", "type", VANTAGE_POINTS);
            expectWord(vantagePoint, "trace.vantage_point", "flow", VANTAGE_POINTS);
        }
        if (dialect.exact() && !trace.isError()) {
            checkTimeAndSchemas(file, fields);
        }
    }

    private void checkTimeAndSchemas(Map<String, Object> file, Map<String, Object> trace) {
        String place = "trace.common_fields";
        Map<String, Object> common = JsonValues.object(trace.get("common_fields"));
        checkShared(common, place);
        if (dialect.nearest() == Schema.V0_3) {
            expect(common, place, "reference_time", "a number", Number.class::isInstance);
            return;
        }
        require(file, "", "serialization_format");
        require(trace, "trace", "event_schemas");
        expect(trace, "trace", "event_schemas", "an array of strings", Envelope::isTexts);
        expect(common, place, "reference_time", "an object", Map.class::isInstance);
        if (common.get("reference_time") instanceof Map) {
            for (String key : List.of("clock_type", "epoch")) {
                require(JsonValues.object(common.get("reference_time")), place + ".reference_time", key);
            }
        }
    }

    void checkEvent(Map<String, Object> event) {
        List.of("time", "name", "data").forEach(key -> require(event, "", key));
        expect(
                event,
                "",
                "time",
                "a number",
                time -> dialect.exact() ? time instanceof Number : JsonValues.decimal(time) != null);
        expect(event, "", "name", "a string", String.class::isInstance);
        expect(event, "", "data", "an object", Map.class::isInstance);
        if (dialect.exact()) {
            checkShared(event, "");
        }
    }

    private void checkShared(Map<String, Object> fields, String place) {
        boolean old = dialect.nearest() == Schema.V0_3;
        List<String> formats = old
                ? List.of("absolute", "delta", "relative")
                : List.of("relative_to_epoch", "relative_to_previous_event");
        expect(fields, place, "group_id", "a string", String.class::isInstance);
        expect(fields, place, "time_format", "one of " + formats, format -> format != null && formats.contains(format));
        if (old) {
            expect(fields, place, "protocol_type", "an array of strings", Envelope::isTexts);
        }
    }

    private static boolean isTexts(@Nullable Object value) {
        return value instanceof List<?> list && !list.isEmpty() && list.stream().allMatch(String.class::isInstance);
    }

    private void require(Map<String, Object> fields, String place, String key) {
        if (!fields.containsKey(key)) {
            findings.error(JsonPaths.join(place, key), SchemaChecker.MISSING);
        }
    }

    private void expect(
            Map<String, Object> fields, String place, String key, String expected, Predicate<@Nullable Object> test) {
        if (fields.containsKey(key) && !test.test(fields.get(key))) {
            findings.error(
                    JsonPaths.join(place, key),
                    "must be " + expected + ", but is " + SchemaDecoder.quoted(fields.get(key)));
        }
    }

    private void expectWord(Map<String, Object> fields, String place, String key, List<String> words) {
        expect(fields, place, key, "a string", String.class::isInstance);
        if (fields.get(key) instanceof String word && !words.contains(word)) {
            findings.note(JsonPaths.join(place, key), "has the custom value " + SchemaDecoder.quoted(word));
        }
    }
}
