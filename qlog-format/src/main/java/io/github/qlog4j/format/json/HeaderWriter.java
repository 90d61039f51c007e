package io.github.qlog4j.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.fault.WriterThread;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes what is said once about a trace, whose description is redacted already. For one thread. */
public final class HeaderWriter {
    private static final JsonFactory JSON =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_CONTENT).build();
    private static final JsonFactory WITHOUT_THREAD_LOCALS = JSON.rebuild()
            .disable(JsonFactory.Feature.USE_THREAD_LOCAL_FOR_BUFFER_RECYCLING)
            .build();
    /** Stands for the time and the group in a template. JSON has it nowhere else. */
    private static final String BLANK = "\0";

    private static final long LARGEST_EXACT = (1L << 53) - 1;

    /** Common fields are copied into the events of a shared file, so they must clash with nothing there either. */
    private static final Set<String> TAKEN = Set.of(
            "time",
            "name",
            "data",
            "time_format",
            "reference_time",
            "protocol_type",
            "group_id",
            "tuple",
            "path",
            "system_info",
            "trace",
            "truncated",
            RecordFraming.DROPPED_KEY,
            RecordFraming.SKIPPED_KEY);

    private final JsonStyle style;
    private final RegisteredNames names;

    /** The header last made, and whose it is. Most traces share one description, and differ only in the blanks. */
    private byte[] template = {};

    private @Nullable TraceDescription templateOf;
    private boolean templateHasGroup;
    private int templateSchemas;

    private interface Content {
        void write(JsonGenerator out) throws IOException;
    }

    public HeaderWriter(JsonStyle style, RegisteredNames names) {
        this.style = style;
        this.names = names;
    }

    /** The event schemas that a header of the later drafts names, without custom ones. */
    public static List<String> eventSchemas(Schema schema) {
        List<String> drafts = schema == Schema.DRAFT_10
                ? List.of("quic-10", "http3-10", "loglevel", "simulation")
                : List.of("quic-13", "http3-13", "http-13", "loglevel", "simulation");
        return drafts.stream()
                .map(name -> "urn:ietf:params:qlog:events:" + name)
                .toList();
    }

    /** A file's first line. */
    @SuppressWarnings("ReferenceEquality") // A record's equals() would pin our class loader.
    public byte[] header(TraceDescription trace, @Nullable String groupId, long epochMicros) {
        int schemas = names.schemaUris().size();
        if (trace != templateOf || (groupId != null) != templateHasGroup || schemas != templateSchemas) {
            template = template(trace, groupId != null);
            templateOf = trace;
            templateHasGroup = groupId != null;
            templateSchemas = schemas;
        }
        ByteArrayOutputStream header = new ByteArrayOutputStream(template.length + 96);
        int done = style.timeFormat() == TimeFormat.ABSOLUTE
                        || (style.timeFormat() == TimeFormat.DELTA && style.schema() == Schema.V0_3)
                ? 0
                : fillBlank(0, JsonTokens.ascii(referenceTime(epochMicros)), header);
        if (groupId != null) {
            done = fillBlank(done, quoted(groupId), header);
        }
        header.write(template, done, template.length - done);
        return header.toByteArray();
    }

    /** Copies the template from here to its next blank, and returns the position after that. */
    private int fillBlank(int from, byte[] value, ByteArrayOutputStream header) {
        int blank = from;
        while (template[blank] != 0) {
            blank++;
        }
        header.write(template, from, blank - from);
        header.writeBytes(value);
        return blank + 1;
    }

    private String referenceTime(long epochMicros) {
        return style.schema() == Schema.V0_3
                ? BigDecimal.valueOf(epochMicros, 3).toString()
                : "\"" + Instant.EPOCH.plus(epochMicros, ChronoUnit.MICROS) + "\"";
    }

    private static byte[] quoted(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        byte[] json = new byte[6 * utf8.length + Long.BYTES];
        return Arrays.copyOf(json, JsonStrings.quote(json, 0, utf8, utf8.length));
    }

    private byte[] template(TraceDescription trace, boolean withGroup) {
        boolean sequence = style.format() == Format.JSON_SEQ;
        return json(out -> {
            if (sequence) {
                out.writeRaw(RecordFraming.RECORD_SEPARATOR);
            }
            out.writeStartObject();
            identity(out, sequence);
            out.writeFieldName(sequence ? "trace" : "traces");
            if (!sequence) {
                out.writeStartArray();
            }
            out.writeStartObject();
            describe(out, trace);
            out.writeObjectFieldStart("common_fields");
            time(out);
            if (withGroup) {
                blank(out, "group_id");
            }
            commonFields(out, trace, null, true);
            out.writeEndObject();
            eventSchemas(out);
            out.writeRaw(sequence ? "}}\n" : ",\"events\":[\n");
        });
    }

    /** The members, each with a comma after it, that mark a trace's events in a file of many traces. */
    public byte[] groupMembers(TraceDescription trace, String groupId, boolean withTuple) {
        return members(out -> commonFields(out, trace, groupId, withTuple));
    }

    /** The member, with a comma after it, by which a trace's first event in such a file stands in for a header. */
    public byte[] introduction(TraceDescription trace) {
        return members(out -> {
            out.writeObjectFieldStart("trace");
            describe(out, trace);
            out.writeEndObject();
        });
    }

    private void identity(JsonGenerator out, boolean sequence) throws IOException {
        if (style.schema() == Schema.V0_3) {
            out.writeStringField("qlog_version", "0.3");
            out.writeStringField("qlog_format", sequence ? "JSON-SEQ" : "JSON");
        } else {
            out.writeStringField("file_schema", "urn:ietf:params:qlog:file:" + (sequence ? "sequential" : "contained"));
            out.writeStringField(
                    "serialization_format", sequence ? "application/qlog+json-seq" : "application/qlog+json");
        }
    }

    private void describe(JsonGenerator out, TraceDescription trace) throws IOException {
        text(out, "title", trace.title());
        text(out, "description", trace.description());
        out.writeObjectFieldStart("vantage_point");
        text(out, "name", trace.vantagePointName());
        text(out, "type", word(trace.vantagePoint()));
        VantagePoint flow = trace.flow();
        if (flow != null) {
            // A flow is from one of the endpoints, so draft-13 took "network" out of its values.
            text(out, "flow", word(flow == VantagePoint.NETWORK ? VantagePoint.UNKNOWN : flow));
        }
        out.writeEndObject();
    }

    private void time(JsonGenerator out) throws IOException {
        TimeFormat format = style.timeFormat();
        if (style.schema() == Schema.V0_3) {
            out.writeStringField("time_format", word(format));
            if (format == TimeFormat.RELATIVE) {
                blank(out, "reference_time");
            }
            return;
        }
        out.writeStringField(
                "time_format", format == TimeFormat.DELTA ? "relative_to_previous_event" : "relative_to_epoch");
        out.writeObjectFieldStart("reference_time");
        if (format == TimeFormat.ABSOLUTE) {
            out.writeStringField("clock_type", "system");
            out.writeStringField("epoch", "1970-01-01T00:00:00.000Z");
        } else {
            out.writeStringField("clock_type", "monotonic");
            out.writeStringField("epoch", "unknown");
            blank(out, "wall_clock_time");
        }
        out.writeEndObject();
    }

    private void commonFields(JsonGenerator out, TraceDescription trace, @Nullable String groupId, boolean withTuple)
            throws IOException {
        text(out, "group_id", groupId);
        String tuple = trace.tuple();
        if (tuple != null && withTuple) {
            text(out, style.schema() == Schema.DRAFT_10 ? "path" : "tuple", tuple);
        }
        for (Map.Entry<String, Object> field : trace.commonFields().entrySet()) {
            String name = field.getKey();
            boolean clashes = TAKEN.contains(name) || name.startsWith(RecordFraming.CUSTOM_PREFIX);
            out.writeFieldName(clashes ? RecordFraming.CUSTOM_PREFIX + name : name);
            if (field.getValue() instanceof Boolean flag) {
                out.writeBoolean(flag);
            } else if (field.getValue() instanceof Long number && number >= -LARGEST_EXACT && number <= LARGEST_EXACT) {
                out.writeNumber(number);
            } else {
                out.writeString(field.getValue().toString());
            }
        }
    }

    private void eventSchemas(JsonGenerator out) throws IOException {
        boolean old = style.schema() == Schema.V0_3;
        List<String> uris = new ArrayList<>(old ? List.of() : eventSchemas(style.schema()));
        uris.addAll(names.schemaUris());
        if (uris.isEmpty()) {
            return;
        }
        if (old) {
            // Schema 0.3 has no such list, but lets its configuration hold anything.
            out.writeObjectFieldStart("configuration");
        }
        out.writeFieldName("event_schemas");
        out.writeArray(uris.toArray(String[]::new), 0, uris.size());
        if (old) {
            out.writeEndObject();
        }
    }

    private static void blank(JsonGenerator out, String name) throws IOException {
        out.writeFieldName(name);
        out.writeRawValue(BLANK);
    }

    private static void text(JsonGenerator out, String name, @Nullable String value) throws IOException {
        if (value != null) {
            out.writeStringField(name, value);
        }
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static byte[] members(Content content) {
        byte[] object = json(out -> {
            out.writeStartObject();
            content.write(out);
            out.writeRaw(',');
        });
        return Arrays.copyOfRange(object, 1, object.length);
    }

    private static byte[] json(Content content) {
        // Jackson keeps its buffers in the thread, and one of the host's would then hold our class loader.
        JsonFactory factory = WriterThread.isCurrent() ? JSON : WITHOUT_THREAD_LOCALS;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        try (JsonGenerator out = factory.createGenerator(bytes)) {
            content.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
