package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.setting.EventSelection;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Tells the operator what only shows with time, and what callers merely count since a logger could block them. */
final class OperatorReminders {
    /** How long an application gets to register the custom events that {@code QLOG_EVENTS} names. */
    static final long REGISTRATION_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final EventSelection selection;
    private final Counters counters;
    private final Reporter reporter;
    private final LongSupplier nanoTime;
    private final long startedAt;
    private boolean selectionChecked;
    private long drops;
    private long refusals;
    private long failedCalls;
    private long heapWaits = FullHeap.waits();

    OperatorReminders(EventSelection selection, Counters counters, Reporter reporter, LongSupplier nanoTime) {
        this.selection = selection;
        this.counters = counters;
        this.reporter = reporter;
        this.nanoTime = nanoTime;
        startedAt = nanoTime.getAsLong();
    }

    /** For the housekeeper alone. */
    void giveDue(boolean closing) {
        drops = tellOfRise(
                drops,
                counters.dropped(DropCause.RING_FULL),
                "qlog4j drops events because they come faster than it can write them");
        refusals = tellOfRise(
                refusals,
                counters.get(Counter.TRACES_REFUSED),
                "qlog4j skips connections because QLOG_MAX_OPEN_TRACES is reached");
        failedCalls = tellOfRise(
                failedCalls,
                counters.get(Counter.FAILED_CALLS),
                "qlog4j drops events or skips connections because the heap is full or a class does not load");
        long waits = FullHeap.waits();
        if (waits > heapWaits) {
            reporter.fault("qlog4j stopped writing for a while", "the heap was full");
            heapWaits = waits;
        }
        if (!selectionChecked && (closing || nanoTime.getAsLong() - startedAt >= REGISTRATION_NANOS)) {
            for (String word : selection.wordsWithoutEvent()) {
                Reporter.warn("QLOG_EVENTS has \"" + word + "\", which matches no event of the drafts and none that the"
                        + " application has registered so far. Is its namespace mistyped?");
            }
            selectionChecked = true;
        }
    }

    private long tellOfRise(long told, long count, String what) {
        if (count > told) {
            reporter.notice(what, count + " so far");
        }
        return count;
    }
}
