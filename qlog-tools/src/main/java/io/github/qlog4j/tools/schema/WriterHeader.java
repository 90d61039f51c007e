package io.github.qlog4j.tools.schema;

import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.Values;
import io.github.qlog4j.writer.json.Framing;
import io.github.qlog4j.writer.json.Headers;
import io.github.qlog4j.writer.json.RegisteredNames;
import io.github.qlog4j.writer.json.Style;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.TimeFormat;
import io.github.qlog4j.writer.trace.TraceDescription;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Parts of a header, taken from one that the writer makes. */
public final class WriterHeader {
    private WriterHeader() {}

    /** The fields that name the schema and the format. */
    public static Map<String, Object> identity(Draft draft, Format format) {
        Map<String, Object> file = header(new Style(draft.schema(), format, TimeFormat.RELATIVE), 0);
        file.remove("trace");
        file.remove("traces");
        return file;
    }

    /** The common fields that say what times count from. */
    static Map<String, Object> timeFields(Draft draft, TimeFormat format, long epochMicros) {
        Map<String, Object> file = header(new Style(draft.schema(), Format.JSON_SEQ, format), epochMicros);
        return Values.object(Values.at(file, "trace", "common_fields"));
    }

    private static Map<String, Object> header(Style style, long epochMicros) {
        byte[] line = new Headers(style, RegisteredNames.OF_THIS_JVM)
                .header(TraceDescription.of(VantagePoint.UNKNOWN), null, epochMicros);
        String text = new String(line, StandardCharsets.UTF_8);
        return Values.object(
                Json.parse(style.format() == Format.JSON ? text + Framing.CONTAINED_TRAILER : text.substring(1)));
    }
}
