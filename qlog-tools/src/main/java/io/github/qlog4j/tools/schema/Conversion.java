package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.json.HeaderWriter;
import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.stacks.Correction;
import io.github.qlog4j.tools.stacks.QuicStack;
import io.github.qlog4j.writer.option.Schema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Turns one trace into a schema. It takes the header and the events apart as it goes. */
public final class Conversion {
    private static final Pattern STANDARD_SCHEMA =
            Pattern.compile("urn:ietf:params:qlog:events:(quic|http3?|h3|loglevel|simulation|gen)\\b.*");
    private static final List<String> IDENTITY =
            List.of("qlog_version", "qlog_format", "file_schema", "serialization_format", "event_schemas");

    private final Dialect source;
    private final Schema target;
    private final Redacting redacting;
    private final Findings findings;
    private final SchemaDecoder decoder;
    private final SchemaEncoder encoder;
    private final boolean oldNames;
    private final TraceClock clock;
    private final Correction correction;
    private final Map<String, Object> file;
    private final Map<String, Object> trace;
    private BigDecimal shift = BigDecimal.ZERO;

    public Conversion(QlogTrace input, Schema target, Redacting redacting, Findings findings) {
        this.target = target;
        this.redacting = redacting;
        this.findings = findings;
        source = Dialect.of(input);
        decoder = new SchemaDecoder(source, Findings.IGNORED);
        encoder = new SchemaEncoder(source, target, findings);
        clock = TraceClock.of(input);
        QuicStack stack = QuicStack.of(input);
        correction = stack.correctionFor(input);
        // Many stacks that say 0.3 kept older names. The writer's own custom fields, which it announces, are not those.
        oldNames = !source.exact()
                || (source.nearest() == Schema.V0_3
                        && JsonValues.at(input.fields(), "configuration", "event_schemas") == null);
        file = new LinkedHashMap<>(input.fileFields());
        trace = new LinkedHashMap<>(input.fields());
        describe(file);
        describe(trace);
        if (!input.isError()) {
            convertCommonFields();
            convertConfiguration(source.microseconds());
        }
        if (stack != QuicStack.OTHER) {
            trace.put(QuicStack.CORRECTED_KEY, "qlog4j");
        }
        IDENTITY.forEach(file::remove);
        trace.remove("event_fields");
        trace.values().removeIf(Objects::isNull);
        redacting.applyToHeader(file);
        redacting.applyToHeader(trace);
    }

    /** The fields of the file, without those that name its schema and format. */
    public Map<String, Object> fileFields() {
        return file;
    }

    public Map<String, Object> traceFields() {
        return trace;
    }

    /** What to add to this trace's times to put them on another one's clock; 0 unless both know their origin. */
    public BigDecimal offsetTo(Conversion other) {
        BigDecimal mine = clock.origin();
        BigDecimal theirs = other.clock.origin();
        return mine == null || theirs == null
                ? BigDecimal.ZERO
                : mine.subtract(shift).subtract(theirs.subtract(other.shift));
    }

    /** The event in the target schema. Its time is never a delta: the output takes those. */
    public Map<String, Object> convert(QlogEvent event) {
        Map<String, Object> fields = event.fields();
        Map<String, Object> out = new LinkedHashMap<>();
        String name = EventNames.newest(event.name());
        if (!oldNames && !EventNames.in(source.nearest(), name).equals(event.name())) {
            name = event.name();
        }
        if (JsonValues.decimal(fields.get("time")) != null) {
            out.put("time", shift.signum() == 0 ? event.time() : event.time().add(shift));
        }
        if (!event.name().isEmpty()) {
            out.put("name", EventNames.in(target, name));
        }
        for (String key : List.of("time", "name")) {
            if (!out.containsKey(key)) {
                findings.error(key, SchemaEncoder.LACKING);
                setAside(fields, key);
            }
            fields.remove(key);
        }
        fields.remove("time_format");
        if (!(fields.get("data") instanceof Map)) {
            setAside(fields, "data");
            fields.put("data", new LinkedHashMap<>());
        }
        convertEnvelope(fields);
        if (EventNames.isDeclared(name)) {
            modernise(event, name);
        }
        Decoded decoded = decoder.decode(Declarations.event(name), fields, "");
        redacting.applyToEvent(decoded, !name.isEmpty());
        out.putAll(encoder.encode(decoded));
        return out;
    }

    private void modernise(QlogEvent event, String name) {
        correction.apply(name, event.data());
        if (oldNames) {
            OldFields.modernise(event.name(), name, event.data());
        }
        if (source.nearest() == Schema.DRAFT_13) {
            OldFields.separateFrameLengths(event.data());
        }
    }

    /** The common field that names a trace's path. */
    private static String tupleKey(Schema schema) {
        return schema == Schema.DRAFT_10 ? "path" : "tuple";
    }

    private static void setAside(Map<String, Object> fields, String key) {
        Object value = fields.remove(key);
        if (value != null) {
            fields.put(RecordFraming.CUSTOM_PREFIX + key, value);
        }
    }

    /** For what an event and the common fields can both have. */
    private static void convertEnvelope(Map<String, Object> fields) {
        toText(fields, "group_id");
        if (fields.get("protocol_type") instanceof String joined) {
            fields.put("protocol_type", new ArrayList<>(List.of(joined.split("_", -1))));
        }
    }

    private static void toText(Map<String, Object> fields, String key) {
        Object value = fields.get(key);
        if (value == null) {
            fields.remove(key);
        } else if (!(value instanceof String)) {
            fields.put(key, Json.text(value));
        }
    }

    private static void describe(Map<String, Object> fields) {
        List.of("title", "description").forEach(key -> toText(fields, key));
        Map<String, Object> vantagePoint = JsonValues.object(fields.get("vantage_point"));
        List.of("name", "type", "flow").forEach(key -> toText(vantagePoint, key));
        for (String key : List.of("type", "flow")) {
            vantagePoint.computeIfPresent(
                    key, (k, word) -> word.toString().strip().toLowerCase(Locale.ROOT));
        }
    }

    private void convertCommonFields() {
        Map<String, Object> common = new LinkedHashMap<>(JsonValues.object(trace.get("common_fields")));
        Object reference = common.get("reference_time");
        boolean sameWords = source.nearest() == Schema.V0_3
                ? source.exact()
                        && target == Schema.V0_3
                        && (reference == null || (reference instanceof Number number && clock.agreesWith(number)))
                : target != Schema.V0_3;
        boolean stated = reference != null || common.containsKey("time_format") || trace.containsKey("event_fields");
        if (!sameWords && stated) {
            if (reference != null && !clock.holdsAllOf(reference)) {
                setAside(common, "reference_time");
            }
            common.remove("reference_time");
            common.putAll(clock.fieldsIn(target));
            shift = clock.shiftIn(target);
        }
        convertEnvelope(common);
        toText(common, tupleKey(source.nearest()));
        Object tuple = common.remove(tupleKey(source.nearest()));
        redacting.scrub(common);
        if (tuple != null) {
            setAside(common, tupleKey(target));
            common.put(tupleKey(target), redacting.identifier(tuple.toString()));
        }
        trace.put("common_fields", common.isEmpty() ? null : common);
    }

    private void convertConfiguration(boolean microseconds) {
        Map<String, Object> configuration = new LinkedHashMap<>(JsonValues.object(trace.get("configuration")));
        configuration.remove("time_units");
        BigDecimal offset = JsonValues.decimal(configuration.get("time_offset"));
        if (offset != null) {
            configuration.put("time_offset", microseconds ? offset.movePointLeft(3) : offset);
        }
        List<Object> schemas = new ArrayList<>(target == Schema.V0_3 ? List.of() : HeaderWriter.eventSchemas(target));
        for (Map<String, Object> holder : List.of(file, trace, configuration)) {
            JsonValues.array(holder.remove("event_schemas")).stream()
                    .filter(uri -> uri instanceof String text
                            && !STANDARD_SCHEMA.matcher(text).matches())
                    .forEach(schemas::add);
        }
        if (!schemas.isEmpty()) {
            (target == Schema.V0_3 ? configuration : trace).put("event_schemas", schemas);
        }
        trace.put("configuration", configuration.isEmpty() ? null : configuration);
    }
}
