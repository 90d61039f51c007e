package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.tools.cli.Main;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Times one connection out of a gigabyte of segments beside all of them, each in a small heap. Its name keeps it out of
 * the usual tests; see docs/on-demand.md.
 */
class SegmentsBenchmark {
    private static final long BYTES = Long.getLong("bytes", 1L << 30);
    private static final List<String> JVM = List.of("-Xmx64m", "-XX:+UseSerialGC", "-XX:MaxRecursiveInlineLevel=0");

    /** The first shape is the hardest: every connection is in every segment. */
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    @ParameterizedTest
    @CsvSource({"50000, 2147483647", "5000, 60"})
    void oneBesideAll(int connections, int eventsOfEach, @TempDir Path root) throws Exception {
        Path directory = root.resolve("segments");
        Written written = write(directory, connections, eventsOfEach);
        Path one = root.resolve("one.sqlog");

        double lookUp = seconds("split", directory, "--group", "0000000000000001", "-o", one);
        double all = seconds("stats", directory, "--where", "dropped_events>0");

        assertEquals(written.ofFirst, QlogFile.read(one).events().size());
        System.out.printf(
                Locale.ROOT,
                "%,d open connections: %,d events in %d segments; one of %,d events in %.2f s, all in %.0f s (%.0f x)%n",
                connections,
                written.events,
                QlogFile.list(directory).size(),
                written.ofFirst,
                lookUp,
                all,
                all / lookUp);
    }

    private record Written(long events, int ofFirst) {}

    private static Written write(Path directory, int connections, int eventsOfEach) {
        SplittableRandom random = new SplittableRandom(1);
        Trace[] traces = new Trace[connections];
        int[] logged = new int[connections];
        long events = 0;
        long opened = 0;
        int first = -1;
        int ofFirst = 0;
        Qlog qlog = QlogWriter.builder()
                .directory(directory)
                .mode(Mode.ON_DEMAND)
                .overflow(Overflow.BLOCK)
                .start();
        for (; events % 100_000 != 0 || qlog.stats().bytesAfterCompression() < BYTES; events++) {
            int index = random.nextInt(connections);
            if (traces[index] == null) {
                traces[index] = qlog.openTrace(
                        ByteBuffer.allocate(Long.BYTES).putLong(++opened).array(), VantagePoint.SERVER);
                first = opened == 1 ? index : first == index ? -1 : first;
            }
            int length = 1 + random.nextInt(1200);
            traces[index]
                    .quic()
                    .packetSent(PacketType.ONE_RTT)
                    .packetNumber(logged[index])
                    .rawLength(length + 52)
                    .streamFrame(0, 1200L * logged[index], length, false)
                    .log();
            ofFirst += index == first ? 1 : 0;
            if (++logged[index] == eventsOfEach) {
                traces[index].close();
                traces[index] = null;
                logged[index] = 0;
            }
        }
        qlog.close();
        assertEquals(events, qlog.stats().eventsWritten());
        return new Written(events, ofFirst);
    }

    /** Fails for any warning or row, so for any event that was not read. */
    private static double seconds(Object... arguments) throws Exception {
        long start = System.nanoTime();
        Process process = Child.java(Main.class, JVM, Run.words(arguments)).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertTrue(process.waitFor() == 0 && output.lines().count() <= 1, output);
        return (System.nanoTime() - start) / 1e9;
    }
}
