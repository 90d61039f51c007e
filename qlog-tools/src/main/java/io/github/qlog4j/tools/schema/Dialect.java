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
 * @param microsecondMetrics whether the RTTs of the recovery metrics are
 */
public record Dialect(Draft nearest, boolean exact, boolean microseconds, boolean microsecondMetrics) {
    public static Dialect of(QlogTrace trace) {
        String version = trace.version().toLowerCase(Locale.ROOT);
        Draft nearest = Draft.V13;
        if (!trace.fileFields().containsKey("file_schema") && !version.isEmpty()) {
            nearest = Draft.V03;
        } else if (!version.isEmpty() && version.compareTo(Draft.V10.toString()) <= 0) {
            nearest = Draft.V10;
        }
        // xquic logs those in microseconds, though its header does not say so.
        boolean xquic = Values.text(trace.fileFields().get("title")).equals("xquic qlog") && version.equals("0.4");
        return new Dialect(
                nearest,
                version.equals(nearest.toString()),
                hasMicrosecondTimes(trace),
                xquic || hasMicrosecondTimes(trace));
    }

    static boolean hasMicrosecondTimes(QlogTrace trace) {
        return Values.text(Values.at(trace.fields(), "configuration", "time_units"))
                .strip()
                .equalsIgnoreCase("us");
    }
}
