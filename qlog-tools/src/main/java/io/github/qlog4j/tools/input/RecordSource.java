package io.github.qlog4j.tools.input;

import static io.github.qlog4j.format.json.RecordFraming.CUSTOM_PREFIX;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Divides a file into traces and their records, as they are written. */
public interface RecordSource extends Closeable {
    /** As of segments in which a look-up finds nothing. */
    RecordSource NO_TRACES = new RecordSource() {
        @Override
        public @Nullable Header nextTrace() {
            return null;
        }

        @Override
        public @Nullable Entry nextEntry() {
            return null;
        }

        @Override
        public void close() {}
    };

    /** The fields of a file and of one of its traces, without the events. */
    record Header(Map<String, Object> file, Map<String, Object> trace) {
        /** A trace with events is no TraceError, whatever else it says; taken for one, it would lose them. */
        static Header withEvents(Map<String, Object> file, Map<String, Object> trace) {
            if (trace.containsKey("error_description")) {
                trace.put(CUSTOM_PREFIX + "error_description", trace.remove("error_description"));
            }
            return new Header(file, trace);
        }
    }

    /** An event as an object or a row, and where it starts. */
    record Entry(Object value, long line, long offset) {}

    /** Skips the rest of the current trace. */
    @Nullable
    Header nextTrace() throws IOException;

    @Nullable
    Entry nextEntry() throws IOException;
}
