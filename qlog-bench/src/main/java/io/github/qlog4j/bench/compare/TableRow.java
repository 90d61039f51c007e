package io.github.qlog4j.bench.compare;

import io.github.qlog4j.bench.measure.DirectoryContents;
import io.github.qlog4j.bench.measure.Samples;
import io.github.qlog4j.bench.measure.Usage;
import io.github.qlog4j.bench.play.Entrant;
import io.github.qlog4j.bench.play.RunResult;
import io.github.qlog4j.bench.play.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One row of a table: an entrant on a workload, with its results round by round. */
final class TableRow {
    private static final int WARM_UP_EVENTS = 600_000;

    private final String name;
    private final Entrant entrant;
    private final Workload workload;
    private final List<RunResult> runs = new ArrayList<>();
    private final List<DirectoryContents> outputs = new ArrayList<>();
    private Inspection inspection = (directory, run) -> {};

    /** A look at the files of a run, before they are deleted. */
    interface Inspection {
        void inspect(Path directory, RunResult run) throws IOException;
    }

    TableRow(String name, Entrant entrant, Workload workload) {
        this.name = name;
        this.entrant = entrant;
        this.workload = workload;
    }

    TableRow(Entrant entrant, Workload workload) {
        this(entrant.name(), entrant, workload);
    }

    /** Warms each heat up, lets them take turns, and adds their rows to the current table. */
    static void race(List<TableRow> heats, ComparisonPlan plan, ResultTables report) throws IOException {
        for (TableRow heat : heats) {
            heat.warmUp();
        }
        for (int round = 0; round < plan.rounds(); round++) {
            for (TableRow heat : ComparisonPlan.inTurn(heats, round)) {
                heat.run();
            }
        }
        heats.forEach(heat -> report.row(heat.name, heat.figures()));
    }

    void inspectWith(Inspection look) {
        inspection = look;
    }

    Samples eventsPerSecond() {
        return Samples.of(runs, RunResult::eventsPerSecond);
    }

    Samples cpuNanosPerEvent() {
        return Samples.of(runs, RunResult::cpuNanosPerEvent);
    }

    private void warmUp() throws IOException {
        Workload shorter = workload.limitedTo(WARM_UP_EVENTS);
        entrant.play(shorter);
        entrant.countAndDelete(shorter);
        Usage.awaitIdleProcess();
    }

    private void run() throws IOException {
        // So that nobody collects the garbage of the one before.
        System.gc();
        RunResult run = entrant.play(workload);
        runs.add(run);
        inspection.inspect(entrant.directory(), run);
        outputs.add(entrant.countAndDelete(workload));
    }

    private Map<String, Object> figures() {
        Map<String, Object> figures = new LinkedHashMap<>();
        if (workload.waves() > 1) {
            figures.put("connections_per_s", Samples.of(runs, run -> workload.totalConnections() / run.seconds()));
        } else {
            figures.put("million_events_per_s", Samples.of(runs, run -> run.eventsPerSecond() / 1e6));
        }
        figures.put("wall_ns", Samples.of(runs, RunResult::wallNanosPerEvent).median());
        figures.put("cpu_ns", cpuNanosPerEvent().median());
        figures.put(
                "caller_cpu_ns",
                Samples.of(runs, RunResult::callerCpuNanosPerEvent).median());
        figures.put(
                "file_bytes",
                Samples.of(outputs, output -> (double) output.fileBytes() / workload.totalEvents())
                        .median());
        figures.put(
                "percent_of_json",
                Samples.of(outputs, output -> 100.0 * output.fileBytes() / output.plainBytes())
                        .median());
        return figures;
    }
}
