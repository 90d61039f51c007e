package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertBalanced;
import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.openMany;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Overflow;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What many traces, many threads and no traffic at all cost. */
class ScaleTest extends Fixture {
    private static final long MIB = 1 << 20;

    @Test
    void thousandsOfInterleavedTracesTakeFewWriteCalls() throws Exception {
        Path io = Path.of("/proc/self/io");
        Outside.require(Files.isReadable(io), io.toString());
        Qlog qlog = start(toDirectory().memoryBytes(32 * MIB));
        List<Trace> traces = openMany(qlog, 2000);
        long before = numberAfter("syscw:", io);
        for (int number = 0; number < 100; number++) {
            for (Trace trace : traces) {
                logPacket(trace, number);
            }
        }
        qlog.close();

        assertWithin(2000, 4000, numberAfter("syscw:", io) - before, "write calls for 200,000 events");
        assertEquals(200_000, qlog.stats().eventsWritten());
    }

    /** One compressor for each trace would take 2.5 GiB or more, and one descriptor each far more than there are. */
    @ParameterizedTest
    @EnumSource(names = {"GZIP", "ZSTD", "BROTLI"})
    void tenThousandOpenTracesLeaveMemoryAndDescriptorsFlat(Codec codec) {
        Outside.require(Files.isReadable(Crowded.STATUS), Crowded.STATUS.toString());
        List<String> fixedHeap = List.of("-Xms48m", "-Xmx48m", "-XX:+AlwaysPreTouch");
        String output = Host.run(Host.limited("-n 256", Host.of(fixedHeap, Crowded.class, directory, codec)));

        long start = Host.valueOf("residentAtStart", output);
        long crowded = Host.valueOf("residentWhenCrowded", output);
        assertWithin(0, start + 64 * MIB, crowded, "resident bytes with 10,000 traces");

        assertWithin(1, 1024, Host.valueOf("heapForEachTrace", output), "heap for each trace");
        assertEquals(Host.valueOf("offered", output), Host.valueOf("written", output), output);
        assertEquals(0, Host.valueOf("errors", output), output);
    }

    /** The smallest object takes 16 bytes, and the smallest native context of a codec several kilobytes. */
    @ParameterizedTest
    @EnumSource(names = {"GZIP", "ZSTD", "BROTLI"})
    void churnLeavesNothingBehind(Codec codec) {
        Outside.require(Files.isReadable(Crowded.STATUS), Crowded.STATUS.toString());
        List<String> fixedHeap =
                List.of("-Xms24m", "-Xmx24m", "-XX:+AlwaysPreTouch", "-XX:MarkSweepAlwaysCompactCount=1");

        String output = Host.run(Host.of(fixedHeap, Churning.class, directory, codec));

        assertWithin(Long.MIN_VALUE, 8, Host.valueOf("heapForEach", output), "heap left by each connection");
        assertWithin(
                Long.MIN_VALUE, 256, Host.valueOf("residentForEach", output), "resident bytes left by each connection");
        assertWithin(Long.MIN_VALUE, 0, Host.valueOf("descriptorsLeft", output), "descriptors");

        assertEquals(Churning.ROUNDS * Churning.CONNECTIONS, Host.valueOf("files", output), output);
    }

    @Test
    void tracesAreSpreadOverTheThreadsAndEachStaysOnOne() {
        MemorySink sink = new MemorySink();
        Map<String, Set<Thread>> writers = new ConcurrentHashMap<>();
        sink.guard = piece -> writers.computeIfAbsent(piece.fileName(), name -> ConcurrentHashMap.newKeySet())
                .add(Thread.currentThread());
        Qlog qlog = start(lossless().threads(3).sink(sink));
        List<Trace> traces = openMany(qlog, 9);
        traces.forEach(trace -> logPackets(trace, 0, 5));
        flush(qlog);
        traces.forEach(trace -> logPackets(trace, 5, 10));
        qlog.close();

        IntStream.range(0, 9).forEach(id -> assertPackets(10, sink.traceOf(id)));
        assertEquals(
                List.of(1, 1, 1),
                writers.values().stream().distinct().map(Set::size).toList());
        assertWithin(
                3 * MIB,
                4 * MIB,
                qlog.stats().ringCapacityBytes() + qlog.stats().pageCapacityBytes(),
                "memory");
    }

    @ParameterizedTest
    @EnumSource
    void aTraceBeyondTheLimitIsACountedNoOp(Overflow overflow) {
        Qlog qlog = start(toDirectory().overflow(overflow).maxOpenTraces(3));
        List<Trace> traces = openMany(qlog, 5);
        traces.forEach(trace -> logPacket(trace, 0));
        assertEquals(
                List.of(true, true, true, false, false),
                traces.stream().map(Trace::isOpen).toList());
        traces.forEach(Trace::close);
        flush(qlog);
        writeTrace(qlog, 5, 1);
        qlog.close();

        assertEquals(2, qlog.stats().tracesRefused());
        assertEquals(4, QlogFile.list(directory).size());
        assertBalanced(4, qlog.stats());
        assertWarnedOnce("QLOG_MAX_OPEN_TRACES");
    }

    /** A busy loop shows in every second, and a noisy neighbour in few, so the best one counts. */
    @ParameterizedTest
    @ValueSource(ints = {1, 1000})
    void anIdleAgentTakesUnderOnePercentOfACore(int flushMillis) throws Exception {
        Qlog qlog = start(toDirectory().flushInterval(Duration.ofMillis(flushMillis)));
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, 10);
        flush(qlog);
        long[] ids = agentThreads().stream().mapToLong(ScaleTest::idOf).toArray();
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();

        long least = Long.MAX_VALUE;
        for (int second = 0; second < 10 && least >= 10_000; second++) {
            long began = System.nanoTime();
            long waits = -Arrays.stream(ids)
                    .map(id -> threads.getThreadInfo(id).getWaitedCount())
                    .sum();
            long cpu = -Arrays.stream(ids).map(threads::getThreadCpuTime).sum();
            Thread.sleep(1100);
            waits += Arrays.stream(ids)
                    .map(id -> threads.getThreadInfo(id).getWaitedCount())
                    .sum();
            cpu += Arrays.stream(ids).map(threads::getThreadCpuTime).sum();
            long nanos = System.nanoTime() - began;
            assertWithin(0, 200, waits * 1_000_000_000 / nanos, "wake-ups a second");
            least = Math.min(least, cpu * 1_000_000 / nanos);
        }

        assertWithin(0, 9_999, least, "millionths of a core");
        Host.keepReachable(trace);
    }

    @Test
    void aTrickleOfEventsDoesNotWakeTheConsumerForEach() throws Exception {
        Qlog qlog = start(toDirectory());
        Trace trace = open(qlog, 1);
        long consumer = agentThreads().stream()
                .filter(thread -> thread.getName().contains("consumer"))
                .mapToLong(ScaleTest::idOf)
                .findFirst()
                .orElseThrow();
        long began = System.nanoTime();
        for (int number = 0; number < 300; number++) {
            logPacket(trace, number);
            Thread.sleep(1);
        }
        long waits = ManagementFactory.getThreadMXBean().getThreadInfo(consumer).getWaitedCount();
        long millis = (System.nanoTime() - began) / 1_000_000;
        qlog.close();

        assertWithin(1, 20 + millis / 10, waits, "wake-ups");
        assertPackets(300, fileOf(1));
    }

    @Test
    void aHundredThousandVirtualThreadsLeaveNoStateBehind() {
        String output = Host.run(Host.of(Outside.newerJdk(), List.of("-Xmn512m", "-Xmx1g"), Virtual.class));

        assertEquals(100_000, Host.valueOf("written", output), output);
        assertEquals(100_000, Host.valueOf("threads", output));
        assertWithin(1, 5000, Host.valueOf("objects", output), "builders while the threads live");
    }

    @SuppressWarnings("deprecation") // Its successor is not in Java 17.
    private static long idOf(Thread thread) {
        return thread.getId();
    }

    private static long numberAfter(String label, Path file) throws IOException {
        Matcher line = Pattern.compile(label + "\\s*(\\d+)").matcher(Files.readString(file));
        return Long.parseLong(line.results().findFirst().orElseThrow().group(1));
    }

    static final class Crowded {
        static final Path STATUS = Path.of("/proc/self/status");

        private Crowded() {}

        public static void main(String[] arguments) throws IOException {
            Qlog qlog = lossless()
                    .directory(Path.of(arguments[0]))
                    .compression(Codec.valueOf(arguments[1]))
                    .memoryBytes(MIB)
                    .maxOpenTraces(20_000)
                    .onFileFinished(file -> file.toFile().delete())
                    .start();
            writeTrace(qlog, -1, Traffic.LONG_TRACE);
            flush(qlog);
            long heap = Host.liveHeap();
            printResident("residentAtStart");

            List<Trace> traces = openMany(qlog, 10_000);
            traces.forEach(trace -> logPackets(trace, 0, 2));
            flush(qlog);
            Host.print("heapForEachTrace", (Host.liveHeap() - heap) / traces.size());
            printResident("residentWhenCrowded");

            Host.print("offered", qlog.stats().eventsOffered());
            Host.print("written", qlog.stats().eventsWritten());
            Host.print("errors", qlog.stats().errors());
            Host.keepReachable(traces);
            // Finishing them would only take time.
            Runtime.getRuntime().halt(0);
        }

        private static void printResident(String name) throws IOException {
            Host.print(name, numberAfter("VmRSS:", STATUS) << 10);
        }
    }

    static final class Churning {
        static final int ROUNDS = 7;
        static final int CONNECTIONS = 1000;

        private Churning() {}

        /**
         * A leak shows in every round, whereas the JVM's own growth comes in a few steps, so the median round counts.
         */
        public static void main(String[] arguments) throws IOException {
            Qlog qlog = lossless()
                    .directory(Path.of(arguments[0]))
                    .compression(Codec.valueOf(arguments[1]))
                    .memoryBytes(Traffic.LEAST_MEMORY)
                    .onFileFinished(file -> file.toFile().delete())
                    .start();
            long[][] growth = new long[3][ROUNDS];
            long[] before = measure();
            for (int round = 0; round < ROUNDS; round++) {
                for (int id = 0; id < CONNECTIONS; id += 100) {
                    churn(qlog, round * CONNECTIONS + id);
                }
                long[] after = measure();
                for (int kind = 0; kind < growth.length; kind++) {
                    growth[kind][round] = after[kind] - before[kind];
                }
                before = after;
            }
            Arrays.stream(growth).forEach(Arrays::sort);
            Host.print("heapForEach", growth[0][ROUNDS / 2] / CONNECTIONS);
            Host.print("residentForEach", growth[1][ROUNDS / 2] / CONNECTIONS);
            Host.print("descriptorsLeft", growth[2][ROUNDS / 2]);
            Host.print("files", qlog.stats().filesFinished());
        }

        /** Every other connection has two pieces, which takes another way through the codecs. */
        private static void churn(Qlog qlog, int firstId) {
            List<Trace> traces = IntStream.range(firstId, firstId + 50)
                    .mapToObj(id -> open(qlog, id))
                    .toList();
            traces.forEach(trace -> logPackets(trace, 0, 2));
            flush(qlog);
            traces.forEach(Trace::close);
            IntStream.range(firstId + 50, firstId + 100).forEach(id -> writeTrace(qlog, id, 2));
            flush(qlog);
        }

        private static long[] measure() throws IOException {
            return new long[] {
                Host.liveHeap(), numberAfter("VmRSS:", Crowded.STATUS) << 10, new File("/proc/self/fd").list().length
            };
        }
    }

    static final class Virtual {
        private static final int THREADS = 100_000;

        private Virtual() {}

        /** The ring is so large that no thread waits for it. */
        public static void main(String[] arguments) throws Exception {
            Qlog qlog = lossless().memoryBytes(128 * MIB).stream(OutputStream.nullOutputStream())
                    .start();
            Trace trace = open(qlog, 1);
            var threads = (ExecutorService)
                    Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
            CountDownLatch logged = new CountDownLatch(THREADS);
            CountDownLatch measured = new CountDownLatch(1);
            for (int i = 0; i < THREADS; i++) {
                var unused = threads.submit(() -> {
                    logPacket(trace, 0);
                    logged.countDown();
                    measured.await();
                    return null;
                });
            }
            logged.await();
            flush(qlog);
            String histogram = (String) ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "gcClassHistogram",
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()});
            Host.print("threads", instancesOf("java.lang.VirtualThread ", histogram));
            Host.print("objects", instancesOf("io.github.qlog4j.writer.stage", histogram));
            Host.print("written", qlog.stats().eventsWritten());
            // Threads that nobody can wake would have been collected before they were counted.
            measured.countDown();
        }

        private static long instancesOf(String prefix, String histogram) {
            return Pattern.compile("(\\d+) +\\d+ +" + prefix)
                    .matcher(histogram)
                    .results()
                    .mapToLong(line -> Long.parseLong(line.group(1)))
                    .sum();
        }
    }
}
