package io.github.qlog4j.tools.schema;

import io.github.qlog4j.tools.QlogEvent;
import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.stacks.Correction;
import io.github.qlog4j.tools.stacks.MetricFields;
import io.github.qlog4j.tools.stacks.QuicStack;
import java.math.BigDecimal;
import java.util.Map;

/**
 * Brings the events of one trace into the form that {@link EventFields} reads: the stack's own ways are corrected as a
 * conversion does it, and RTTs are milliseconds. It gets all events, in order, on one thread.
 */
public final class StandardEvents {
    private final Dialect dialect;
    private final Correction correction;

    public StandardEvents(QlogTrace trace) {
        dialect = Dialect.of(trace);
        correction = QuicStack.of(trace).correctionFor(trace);
    }

    /** Changes the event's data in place, and gives its name in the newest draft. */
    public String standardize(QlogEvent event) {
        String name = EventNames.newest(event.name());
        Map<String, Object> data = event.data();
        correction.apply(name, data);
        if (!dialect.exact() && EventNames.isDeclared(name)) {
            OldFields.modernise(event.name(), name, data);
        }
        if (dialect.microseconds()) {
            MetricFields.scaleRtts(name, data, -3);
        }
        return name;
    }

    /** When the trace's time 0 was, in milliseconds since 1970, or NaN. */
    public static double originOf(QlogTrace trace) {
        BigDecimal origin = TraceClock.of(trace).origin();
        return origin == null ? Double.NaN : origin.doubleValue();
    }
}
