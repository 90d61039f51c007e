package io.github.qlog4j.bench.load;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.bench.contender.Contender;
import io.github.qlog4j.bench.contender.Qlog4j;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.Footprint;
import io.github.qlog4j.bench.measure.JsonText;
import io.github.qlog4j.bench.play.Player;
import io.github.qlog4j.bench.play.RunResult;
import io.github.qlog4j.bench.play.Workload;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Plays a workload to the user's own agent, and reports what became of the events. */
public final class Drive {
    private Drive() {}

    /** The agent of the environment, which waits for room unless {@code QLOG_OVERFLOW} says otherwise. */
    public static Qlog startLossless() {
        return requireDestination(
                QlogWriter.builder().overflow(Overflow.BLOCK).fromEnvironment().start());
    }

    public static void requireNoLoss(QlogStats stats) {
        if (stats.eventsDropped() > 0 || stats.tracesRefused() > 0) {
            throw new BenchmarkFailure(stats.eventsDropped() + " events were dropped " + dropsByCause(stats) + " and "
                    + stats.tracesRefused() + " traces refused");
        }
    }

    /** Returns the agent, unless it is the one that does nothing. */
    static Qlog requireDestination(Qlog qlog) {
        if (qlog.equals(Qlog.disabled())) {
            throw new BenchmarkFailure(
                    "No destination is set, so nothing would be logged. Set QLOGDIR=qlogs/ or QLOGFILE=all.sqlog.");
        }
        return qlog;
    }

    /** Closes the agent, prints the summary and returns the final counters. */
    @SuppressWarnings("try") // The progress line only has to end.
    static QlogStats play(Workload workload, Qlog qlog, boolean readsClock) throws IOException {
        RunResult run;
        long closing;
        try (Contender contender = new Qlog4j(qlog, readsClock)) {
            Player player = new Player(workload, contender);
            try (ProgressLine progress = new ProgressLine(player, workload.totalEvents(), qlog)) {
                run = player.play();
            }
            closing = System.nanoTime();
        }
        double seconds = run.seconds() + (System.nanoTime() - closing) / 1e9;
        QlogStats stats = qlog.stats();
        System.out.printf(
                Locale.ROOT,
                "%,d events offered, %,d written and %,d dropped in %.2f s; files: %,d%n",
                run.events(),
                stats.eventsWritten(),
                stats.eventsDropped(),
                seconds,
                stats.filesFinished());
        System.out.println(JsonText.of(summary(run, seconds, stats)));
        if (stats.eventsOffered() != stats.eventsWritten() + stats.eventsDropped() + stats.eventsDiscarded()
                || stats.eventsOffered() > run.events()) {
            throw new BenchmarkFailure(
                    "The agent's counters do not add up: it took " + stats.eventsOffered() + " events");
        }
        return stats;
    }

    private static Map<String, Object> dropsByCause(QlogStats stats) {
        Map<String, Object> causes = new LinkedHashMap<>();
        for (DropCause cause : DropCause.values()) {
            if (stats.eventsDropped(cause) > 0) {
                causes.put(cause.name().toLowerCase(Locale.ROOT), stats.eventsDropped(cause));
            }
        }
        return causes;
    }

    private static Map<String, Object> summary(RunResult run, double seconds, QlogStats stats) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("offered", run.events());
        summary.put("written", stats.eventsWritten());
        summary.put("dropped", stats.eventsDropped());
        summary.put("dropped_by_cause", dropsByCause(stats));
        summary.put("discarded", stats.eventsDiscarded());
        // Left out by the level, the event selection or sampling, or logged to a refused trace.
        summary.put("skipped", run.events() - stats.eventsOffered());
        summary.put("traces_refused", stats.tracesRefused());
        summary.put("files", stats.filesFinished());
        summary.put("seconds", seconds);
        summary.put("written_per_second", Math.round(stats.eventsWritten() / seconds));
        summary.put("json_bytes", stats.bytesBeforeCompression());
        summary.put("compressed_bytes", stats.bytesAfterCompression());
        summary.put("allocated_bytes_per_event", run.callerBytesPerEvent());
        summary.put(
                "consumer_allocated_bytes_per_event", (double) run.background().allocatedBytes() / run.events());
        summary.put("caller_cpu_ns_per_event", run.callerCpuNanosPerEvent());
        summary.put("consumer_cpu_ns_per_event", (double) run.background().cpuNanos() / run.events());
        summary.put("peak_resident_mib", Footprint.peakResidentMib());
        return summary;
    }
}
