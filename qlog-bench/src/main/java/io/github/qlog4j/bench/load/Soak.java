package io.github.qlog4j.bench.load;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.bench.contender.Contender;
import io.github.qlog4j.bench.contender.Qlog4j;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.Footprint;
import io.github.qlog4j.bench.measure.Help;
import io.github.qlog4j.bench.measure.JsonText;
import io.github.qlog4j.bench.measure.Positive;
import io.github.qlog4j.bench.measure.ScratchDirectory;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Looks for leaks. */
@Command(
        name = "soak",
        description =
                "Opens and closes connections for some minutes, and fails unless the heap after GC, resident memory "
                        + "and descriptors stay flat and no event is lost. It takes the settings of the environment; with no "
                        + "destination it writes to a scratch directory and deletes each finished file. The last line is JSON.")
public final class Soak implements Callable<Integer> {
    private static final int SAMPLES = 30;
    private static final long TICK_NANOS = 5_000_000;

    /** The events of so many seconds are logged at once beforehand, so that the agent's pools reach their size. */
    private static final int OPENING_BURST_SECONDS = 10;

    @Mixin
    Help help = new Help();

    @Option(names = "--minutes", paramLabel = "N", description = "How long it runs (default: 10).")
    double minutes = 10;

    @Option(
            names = "--connections",
            paramLabel = "N",
            converter = Positive.class,
            description = "Traces open at once (default: 1000).")
    int connections = 1000;

    @Option(
            names = "--rate",
            paramLabel = "N",
            converter = Positive.class,
            description = "Events a second (default: 200000).")
    int rate = 200_000;

    private final Trend heap = new Trend("heap_after_gc_mib", 1, 0.02);
    private final Trend resident = new Trend("resident_mib", 4, 0.03);
    private final Trend descriptors = new Trend("descriptors", 4, 0.1);

    @Override
    public Integer call() throws IOException {
        if (!(minutes > 0 && minutes <= 1_000_000)) {
            throw new BenchmarkFailure("--minutes must be above 0 and at most 1000000, but is " + minutes);
        }
        try (ScratchDirectory scratch = new ScratchDirectory()) {
            Qlog qlog = start(scratch.directory());
            Churn churn;
            try (Contender contender = new Qlog4j(qlog, true)) {
                churn = new Churn(contender, connections);
                churn.logUntil((long) rate * OPENING_BURST_SECONDS);
                run(churn, contender);
            }
            conclude(churn, qlog.stats());
        }
        return 0;
    }

    private static Qlog start(Path scratch) {
        QlogWriter writer = QlogWriter.builder().overflow(Overflow.BLOCK).fromEnvironment();
        Qlog qlog = writer.start();
        return qlog.equals(Qlog.disabled())
                ? writer.directory(scratch).onFileFinished(Soak::delete).start()
                : qlog;
    }

    private void run(Churn churn, Contender contender) throws IOException {
        System.out.printf(
                "%8s %15s %12s %10s %13s %12s%n",
                "seconds", "events", "connections", "heap MiB", "resident MiB", "descriptors");
        long first = churn.events();
        long start = System.nanoTime();
        for (int sample = 1; sample <= SAMPLES; sample++) {
            double due = minutes * 60 * sample / SAMPLES;
            while (secondsSince(start) < due) {
                // In small steps, so that a rate above the agent's speed does not prolong the run.
                long target = first + (long) (rate * secondsSince(start));
                churn.logUntil(Math.min(target, churn.events() + 10_000));
                LockSupport.parkNanos(churn.events() < target ? 0 : TICK_NANOS);
            }
            contender.drain();
            sample(secondsSince(start), churn);
        }
    }

    private void sample(double seconds, Churn churn) {
        // Before the collection, after which the JVM hands memory back at a pace of its own.
        double residentMib = Footprint.residentMib();
        double open = Footprint.descriptors();
        double heapMib = Footprint.heapAfterGcMib();
        resident.add(residentMib);
        descriptors.add(open);
        heap.add(heapMib);
        System.out.printf(
                Locale.ROOT,
                "%8.0f %,15d %,12d %10.1f %13.1f %12.0f%n",
                seconds,
                churn.events(),
                churn.connections(),
                heapMib,
                residentMib,
                open);
    }

    private void conclude(Churn churn, QlogStats stats) {
        List<Trend> trends = List.of(heap, resident, descriptors);
        List<String> growing =
                trends.stream().filter(Trend::grows).map(Trend::key).toList();
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("flat", growing.isEmpty());
        summary.put("offered", churn.events());
        summary.put("written", stats.eventsWritten());
        summary.put("dropped", stats.eventsDropped());
        summary.put("connections", churn.connections());
        summary.put("abandoned", stats.tracesAbandoned());
        summary.put("files", stats.filesFinished());
        for (Trend trend : trends) {
            System.out.println(trend.verdict());
            summary.put(trend.key(), trend.summary());
        }
        System.out.println(JsonText.of(summary));
        Drive.requireNoLoss(stats);
        if (!growing.isEmpty()) {
            throw new BenchmarkFailure("Not flat: " + String.join(", ", growing));
        }
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    private static void delete(Path file) {
        try {
            Files.delete(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
