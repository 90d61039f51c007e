package io.github.qlog4j.tools.schema;

import io.github.qlog4j.format.schema.Schemas;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.writer.option.Schema;
import java.util.Locale;

/**
 * How to read a trace by the declarations.
 *
 * @param nearest the output schema that is most like the trace's own
 * @param exact whether it is the trace's own
 * @param microseconds whether times and durations are microseconds
 */
public record Dialect(Schema nearest, boolean exact, boolean microseconds) {
    public static Dialect of(QlogTrace trace) {
        String version = trace.version().toLowerCase(Locale.ROOT);
        Schema nearest = Schema.DRAFT_13;
        if (!trace.fileFields().containsKey("file_schema") && !version.isEmpty()) {
            nearest = Schema.V0_3;
        } else if (!version.isEmpty() && version.compareTo(Schemas.label(Schema.DRAFT_10)) <= 0) {
            nearest = Schema.DRAFT_10;
        }
        String units = JsonValues.text(JsonValues.at(trace.fields(), "configuration", "time_units"));
        // quic-go names two versions, and has the event names of the older.
        boolean hasOneVersion = nearest == Schema.V0_3 || !trace.fileFields().containsKey("qlog_version");
        return new Dialect(
                nearest,
                hasOneVersion && version.equals(Schemas.label(nearest)),
                units.strip().equalsIgnoreCase("us"));
    }
}
