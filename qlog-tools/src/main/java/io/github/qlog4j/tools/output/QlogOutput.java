package io.github.qlog4j.tools.output;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.qlog4j.format.codec.CodecStreams;
import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.WriterHeader;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes a qlog from converted headers and events, an event a line. A sequence takes one trace. */
public final class QlogOutput implements Closeable {
    private final WholeFile file;
    private final boolean sequence;
    private final OutputStream packed;
    private final JsonGenerator json;
    private final Map<String, Object> header;
    private boolean hasTraces;
    private boolean inEvents;
    private boolean hasEvents;
    private boolean deltas;
    private BigDecimal previous = BigDecimal.ZERO;

    public QlogOutput(WholeFile file, FileExtension extension, Schema schema, Map<String, Object> fileFields)
            throws IOException {
        this.file = file;
        sequence = extension.format() == Format.JSON_SEQ;
        header = new LinkedHashMap<>(WriterHeader.identity(schema, extension.format()));
        fileFields.forEach(header::putIfAbsent);
        header.remove("traces");
        try {
            packed = new BufferedOutputStream(CodecStreams.packing(extension.compression(), file.stream()), 1 << 18);
        } catch (LinkageError e) {
            throw new IOException("the native library for " + extension.codec().suffix() + " did not load: " + e, e);
        }
        json = Json.generator(packed);
    }

    /** Starts a trace, or writes a TraceError. */
    public void trace(Map<String, Object> fields) throws IOException {
        if (sequence) {
            header.put("trace", fields);
            json.writeRaw(RecordFraming.RECORD_SEPARATOR);
            Json.write(json, header);
        } else {
            endTrace();
            json.writeRaw(hasTraces ? "," : unclosed(header) + "\"traces\":[");
            inEvents = !fields.containsKey("error_description");
            json.writeRaw(inEvents ? unclosed(fields) + "\"events\":[" : Json.text(fields));
        }
        json.writeRaw('\n');
        hasTraces = true;
        hasEvents = false;
        previous = BigDecimal.ZERO;
        deltas = JsonValues.text(JsonValues.at(fields, "common_fields", "time_format"))
                .matches("delta|relative_to_previous_event");
    }

    private static String unclosed(Map<String, Object> fields) {
        String text = Json.text(fields);
        return text.substring(0, text.length() - 1) + (fields.isEmpty() ? "" : ",");
    }

    /** Writes an event whose time is not yet a delta. */
    public void event(Map<String, Object> event) throws IOException {
        BigDecimal time = deltas ? JsonValues.decimal(event.get("time")) : null;
        if (time != null) {
            event.put("time", time.subtract(previous));
            previous = time;
        }
        char separator = RecordFraming.before(sequence ? Format.JSON_SEQ : Format.JSON, !hasEvents);
        if (separator != 0) {
            json.writeRaw(separator);
        }
        Json.write(json, event);
        json.writeRaw('\n');
        hasEvents = true;
    }

    private void endTrace() throws IOException {
        if (inEvents) {
            json.writeRaw("]}");
        }
    }

    /** Ends the file and gives it its name. */
    public void commit() throws IOException {
        if (!sequence) {
            endTrace();
            json.writeRaw("]}\n");
        }
        close();
        file.commit();
    }

    @Override
    public void close() throws IOException {
        if (!json.isClosed()) {
            try (packed) {
                json.close();
            }
        }
    }
}
