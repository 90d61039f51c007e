package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.report.Counters;
import io.github.qlog4j.writer.report.Reporter;
import io.github.qlog4j.writer.trace.TraceTable;
import org.jspecify.annotations.Nullable;

/** What the consumers of one agent have in common. */
public final class Shared {
    private final Plan plan;
    private final TraceTable table;
    private final @Nullable OpenTrace[] openTraces;
    private final Counters counters;
    private final Reporter reporter;

    public Shared(Plan plan, TraceTable table, Counters counters, Reporter reporter) {
        this.plan = plan;
        this.table = table;
        this.counters = counters;
        this.reporter = reporter;
        openTraces = new OpenTrace[table.capacity()];
    }

    Plan plan() {
        return plan;
    }

    TraceTable table() {
        return table;
    }

    @Nullable
    OpenTrace[] openTraces() {
        return openTraces;
    }

    Counters counters() {
        return counters;
    }

    Reporter reporter() {
        return reporter;
    }
}
