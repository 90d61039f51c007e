package io.github.qlog4j.tools.schema;

import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.json.HeaderWriter;
import io.github.qlog4j.format.json.JsonStyle;
import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.format.json.RegisteredNames;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import io.github.qlog4j.writer.option.TimeFormat;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Parts of a header, taken from one that the writer makes. */
public final class WriterHeader {
    private WriterHeader() {}

    /** The fields that name the schema and the format. */
    public static Map<String, Object> identity(Schema schema, Format format) {
        Map<String, Object> file = header(new JsonStyle(schema, format, TimeFormat.RELATIVE), 0);
        file.remove("trace");
        file.remove("traces");
        return file;
    }

    /** The common fields that say what times count from. */
    static Map<String, Object> timeFields(Schema schema, TimeFormat format, long epochMicros) {
        Map<String, Object> file = header(new JsonStyle(schema, Format.JSON_SEQ, format), epochMicros);
        return JsonValues.object(JsonValues.at(file, "trace", "common_fields"));
    }

    private static Map<String, Object> header(JsonStyle style, long epochMicros) {
        byte[] line = new HeaderWriter(style, RegisteredNames.OF_THIS_JVM)
                .header(TraceDescription.of(VantagePoint.UNKNOWN), null, epochMicros);
        String text = new String(line, StandardCharsets.UTF_8);
        return JsonValues.object(
                Json.parse(style.format() == Format.JSON ? text + RecordFraming.CONTAINED_TRAILER : text.substring(1)));
    }
}
