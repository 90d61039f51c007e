package io.github.qlog4j.tools.schema;

import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.Values;
import java.util.Locale;

/**
 * How to read a trace by the declarations.
 *
 * @param nearest the output schema that is most like the trace's own
 * @param exact whether it is the trace's own
 * @param microseconds whether times and durations are microseconds
 */
public record Dialect(Draft nearest, boolean exact, boolean microseconds) {
    public static Dialect of(QlogTrace trace) {
        String version = trace.version().toLowerCase(Locale.ROOT);
        Draft nearest = Draft.V13;
        if (!trace.fileFields().containsKey("file_schema") && !version.isEmpty()) {
            nearest = Draft.V03;
        } else if (!version.isEmpty() && version.compareTo(Draft.V10.toString()) <= 0) {
            nearest = Draft.V10;
        }
        String units = Values.text(Values.at(trace.fields(), "configuration", "time_units"));
        // quic-go names two versions, and has the event names of the older.
        boolean hasOneVersion = nearest == Draft.V03 || !trace.fileFields().containsKey("qlog_version");
        return new Dialect(
                nearest,
                hasOneVersion && version.equals(nearest.toString()),
                units.strip().equalsIgnoreCase("us"));
    }
}
