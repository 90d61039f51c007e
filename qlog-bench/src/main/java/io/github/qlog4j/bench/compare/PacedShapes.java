package io.github.qlog4j.bench.compare;

import com.sun.management.UnixOperatingSystemMXBean;
import io.github.qlog4j.bench.measure.Samples;
import io.github.qlog4j.bench.measure.Usage;
import io.github.qlog4j.bench.play.Entrant;
import io.github.qlog4j.bench.play.Pace;
import io.github.qlog4j.bench.play.PacedPlayer;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The loads of real servers, in real time: many slow connections, and many short ones. */
final class PacedShapes {
    private static final List<Pace> SHAPES = List.of(
            new Pace(10_000, 200_000, Pace.ENDLESS, 24),
            new Pace(50_000, 200_000, Pace.ENDLESS, 32),
            new Pace(100_000, 100_000, Pace.ENDLESS, 40),
            new Pace(5_000, 200_000, 60, 16),
            new Pace(10_000, 1_000_000, Pace.ENDLESS, 20));

    /** Fast, to have the code compiled, and with enough connections to take the ways that many do. */
    private static final Pace WARM_UP = new Pace(1_000, 300_000, 300, 3);

    /** A round of all shapes takes a quarter of an hour, so it is one for so many of the other tables' rounds. */
    private static final int OTHER_ROUNDS = 7;

    /** What the Jackson writer holds for each connection: buffers on the heap, and with zstd a native compressor. */
    private static final long JACKSON_HEAP_BYTES = 160 << 10;

    private static final long ZSTD_STREAM_BYTES = 1536 << 10;

    private PacedShapes() {}

    static void measure(ComparisonPlan plan, ResultTables report) throws IOException {
        for (int shape = 0; shape < SHAPES.size(); shape++) {
            Pace pace = plan.quick() ? SHAPES.get(shape).shrunk() : SHAPES.get(shape);
            report.beginTable(
                    Surveys.PACED + "_" + (shape + 1),
                    "In real time: " + pace + ". Times and bytes are per event, closing included.");
            try (Entrants entrants = new Entrants()) {
                Entrant idle = entrants.noLogging();
                List<Entrant> all = new ArrayList<>(List.of(idle, entrants.qlog4j(Entrants.ZSTD), entrants.onDemand()));
                for (Compression compression : List.of(Entrants.PLAIN, Entrants.ZSTD)) {
                    if (jacksonCanHold(pace.connections(), compression)) {
                        all.add(entrants.jackson(compression));
                    } else {
                        System.out.println("  (Jackson with " + compression.codec()
                                + " is left out: it would need too much memory or too many descriptors)");
                    }
                }
                all.add(entrants.log4j());
                race(all, idle, pace, plan, report, shape == 0 && !plan.quick());
            }
        }
    }

    private static void race(
            List<Entrant> all, Entrant idle, Pace pace, ComparisonPlan plan, ResultTables report, boolean warmsUp)
            throws IOException {
        Map<Entrant, Map<String, Samples>> rows = new LinkedHashMap<>();
        for (Entrant entrant : warmsUp ? all : List.<Entrant>of()) {
            entrant.play(WARM_UP, plan.script());
            entrant.countAndDelete(entrant == idle ? 0 : WARM_UP.totalEvents());
        }
        for (int round = 0; round < Math.max(1, plan.rounds() / OTHER_ROUNDS); round++) {
            for (Entrant entrant : ComparisonPlan.inTurn(all, round)) {
                System.gc();
                Usage.awaitIdleProcess();
                PacedPlayer.Result result = entrant.play(pace, plan.script());
                double events = pace.totalEvents();
                long fileBytes = entrant.countAndDelete(entrant == idle ? 0 : pace.totalEvents())
                        .fileBytes();
                Map<String, Samples> row = rows.computeIfAbsent(entrant, key -> new LinkedHashMap<>());
                BiConsumer<String, Double> add = (column, figure) ->
                        row.computeIfAbsent(column, key -> new Samples()).add(figure);
                add.accept("cpu_ns", result.cpuNanos() / events);
                add.accept("caller_cpu_ns", result.callerCpuNanos() / events);
                add.accept("file_bytes", fileBytes / events);
                add.accept("percent_of_pace", Math.min(100, 100 * 1e9 * pace.seconds() / result.loggingNanos()));
            }
        }
        rows.forEach((entrant, row) -> report.row(entrant.name(), row));
    }

    private static boolean jacksonCanHold(long connections, Compression compression) {
        return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system
                && connections < system.getMaxFileDescriptorCount() * 9 / 10
                && connections * JACKSON_HEAP_BYTES < Runtime.getRuntime().maxMemory() / 2
                && (compression.codec() == Codec.NONE
                        || connections * ZSTD_STREAM_BYTES < system.getTotalMemorySize() * 2 / 3);
    }
}
