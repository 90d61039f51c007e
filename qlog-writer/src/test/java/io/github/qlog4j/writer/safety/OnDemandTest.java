package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertBalanced;
import static io.github.qlog4j.writer.safety.Checks.assertGapsMarked;
import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.openMany;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.FromSegments;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OnDemandTest extends OnDemandFixture {
    @ParameterizedTest
    @EnumSource
    void onlyCompressedSegmentsAreWrittenAndEachStandsAlone(Codec codec) throws Exception {
        List<Path> told = new CopyOnWriteArrayList<>();
        Qlog qlog = start(
                onDemand().compression(codec).threads(2).segmentBytes(32 << 10).onFileFinished(told::add));
        Traffic.inThreads(2, thread -> {
            List<Trace> traces = IntStream.range(0, 100)
                    .mapToObj(id -> open(qlog, 100 * thread + id))
                    .toList();
            IntStream.range(0, 400).forEach(number -> traces.forEach(trace -> logPacket(trace, number)));
        });
        qlog.close();

        assertEquals(QlogFile.list(directory), told.stream().sorted().toList());
        assertEquals(told.size(), directory.toFile().list().length);
        Checks.namesIn(directory)
                .forEach(name -> assertTrue(name.matches("\\d{8}T\\d{6}Z_[0-9a-f]{16}-[12]-\\d{8}\\.qseg"), name));
        told.forEach(file -> assertWithin(1, 64 << 10, file.toFile().length(), "a segment's size"));
        QlogStats stats = qlog.stats();
        assertEquals(
                List.of(80_000L, (long) told.size(), Checks.bytesIn(directory)),
                List.of(stats.eventsWritten(), stats.filesFinished(), stats.bytesAfterCompression()));
        assertWithin(1, stats.bytesBeforeCompression() * 3 / 4, stats.bytesAfterCompression(), "compressed");
        Map<String, QlogFile> traces = FromSegments.traces(directory);
        assertEquals(200, traces.size());
        traces.values().forEach(trace -> assertPackets(400, trace));
        long packets = 0;
        for (Path segment : told) {
            for (String text : FromSegments.read(List.of(segment), null).texts()) {
                assertTrue(text.contains("group_id"), text);
                packets += QlogFile.parse(text).named("packet_sent").size();
            }
        }
        assertEquals(80_000, packets);
        assertEquals(List.of(), warnings);
    }

    /** The least memory has places for 256 traces, so these keep taking each other's. */
    @Test
    void moreTracesThanTheCacheHoldsKeepTheirCounts() throws Exception {
        Qlog qlog = start(onDemand().memoryBytes(Traffic.LEAST_MEMORY).segmentBytes(32 << 10));
        List<Trace> traces = openMany(qlog, 1000);
        for (int number = 0; number < 300; number += 3) {
            for (Trace trace : traces) {
                logPackets(trace, number, number + 3);
            }
        }
        qlog.close();
        Files.delete(closedSegments().get(0));

        FromSegments.traces(directory).values().forEach(trace -> assertBeginsLater(300, trace));
        assertEquals(1000, FromSegments.traces(directory).size());
    }

    @Test
    void eventsReachTheOpenSegmentUnaskedAndItIsClosedByAge() throws Exception {
        Qlog unhurried = start(onDemand().flushInterval(Duration.ofMillis(20)).segmentAge(Duration.ofDays(1)));
        writeTrace(unhurried, 1, 3);
        Await.until(
                "it can be read",
                () -> traceOf(1) != null && traceOf(1).events().size() == 3);
        assertEquals(List.of(), closedSegments());

        Qlog qlog = start(onDemand().segmentAge(Duration.ofMillis(30)));
        Trace trace = open(qlog, 2);
        for (int segments = 1; segments <= 3; segments++) {
            logPacket(trace, segments - 1);
            int wanted = segments;
            Await.until("a segment is closed", () -> closedSegments().size() == wanted);
        }
        assertPackets(3, traceOf(2));
    }

    @Test
    void theSizeLimitKeepsTheLatestAndATraceSaysWhatWentBefore() throws Exception {
        long limit = 256 << 10;
        Qlog qlog = start(onDemand().maxDirectoryBytes(limit));
        Trace trace = open(qlog, 1);
        for (int number = 0; number < 150_000; number += 5000) {
            logPackets(trace, number, number + 5000);
            flush(qlog);
            assertWithin(0, limit, Checks.bytesIn(directory), "bytes");
        }
        qlog.close();

        assertWithin(limit * 3 / 4, limit, Checks.bytesIn(directory), "bytes");
        assertWithin(1, 140_000, assertBeginsLater(150_000, traceOf(1)), "deleted");
        assertEquals(0, qlog.stats().eventsDropped());
        assertEquals(List.of(), warnings);
    }

    @Test
    void theAgeLimitClosesAndDeletesTheSegmentOfATraceThatGoesOn() throws Exception {
        Qlog qlog = start(onDemand().maxAge(Duration.ofMillis(200)));
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, 5);
        Await.until("it is deleted", () -> qlog.stats().filesDeleted() == 1);
        assertEquals(List.of(), Checks.namesIn(directory));
        assertTrue(trace.isOpen());
    }

    @Test
    void aKeptTraceAlsoGetsAFileAndTheSinksFromJustThen() throws Exception {
        MemorySink sink = new MemorySink();
        Qlog qlog = start(onDemand().sink(sink));
        List<Trace> traces = openMany(qlog, 3);
        traces.forEach(trace -> logPackets(trace, 0, 50));
        traces.get(1).keep();
        traces.forEach(trace -> logPackets(trace, 50, Traffic.LONG_TRACE));
        traces.get(2).keep();
        qlog.close();

        assertEquals(3, Checks.namesIn(directory).size());
        assertEquals(50, assertBeginsLater(Traffic.LONG_TRACE, fileOf(1)));
        assertEquals(Traffic.LONG_TRACE, assertBeginsLater(Traffic.LONG_TRACE, fileOf(2)));
        assertEquals(fileOf(1), sink.traceOf(1));
        assertEquals(
                traceOf(1).events().subList(50, Traffic.LONG_TRACE), fileOf(1).named("packet_sent"));
        FromSegments.traces(directory).values().forEach(trace -> assertPackets(Traffic.LONG_TRACE, trace));
        assertBalanced(3 * Traffic.LONG_TRACE, qlog.stats());
        assertWarnedOnce("on-demand", "Trace.keep()");
    }

    @Test
    void anOverloadIsMarkedInEachTraceAndKeepsNone() throws Exception {
        Stall stall = endedLater(new Stall());
        Qlog qlog = start(onDemand()
                .memoryBytes(Traffic.LEAST_MEMORY)
                .overflow(Overflow.DROP)
                .sink(stall));
        try (Trace kept = open(qlog, -1)) {
            kept.keep();
        }
        Await.until("the consumer hangs", () -> stall.consumer() != null);
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, Traffic.FLOOD);
        IntStream.range(0, 1000).forEach(index -> trace.loglevel().error().log());
        stall.release();
        flush(qlog);
        logPackets(trace, Traffic.FLOOD, Traffic.FLOOD + 10);
        qlog.close();

        assertWithin(1000, Traffic.FLOOD + 1000, qlog.stats().eventsDropped(DropCause.RING_FULL), "dropped");
        assertEquals(qlog.stats().eventsDropped(), traceOf(1).sum(Checks.DROPPED));
        assertEquals(Traffic.FLOOD + 9, Checks.numberOf(Checks.lastOf(traceOf(1))));
        assertBalanced(Traffic.FLOOD + 1010, qlog.stats());
        assertEquals(2, Checks.namesIn(directory).size());
    }

    @Test
    void aKeptFileTellsOfDropsThatCameFirst() throws Exception {
        Stall stall = endedLater(new Stall());
        Qlog qlog = start(onDemand()
                .memoryBytes(Traffic.LEAST_MEMORY)
                .overflow(Overflow.DROP)
                .sink(stall));
        try (Trace first = open(qlog, -1)) {
            first.keep();
        }
        Await.until("the consumer hangs", () -> stall.consumer() != null);
        logPackets(open(qlog, 2), 0, Traffic.FLOOD);
        Trace trace = open(qlog, 1);
        trace.keep();
        logPackets(trace, 0, 9);
        stall.release();
        qlog.close();

        assertEquals(9, assertGapsMarked(9, fileOf(1)));
    }

    @Test
    void levelsAndSamplingChooseAsForFiles() throws Exception {
        Path files = directory.resolve("files");
        for (QlogWriter writer : List.of(lossless().directory(files), onDemand())) {
            try (Qlog qlog = writer.sampleRate(0.5).level(Level.CORE).start()) {
                List<Trace> traces = openMany(qlog, 40);
                for (Trace trace : traces.subList(0, 30)) {
                    logPacket(trace, 0);
                    trace.loglevel().verbose("x").log();
                }
                traces.subList(25, 35).forEach(trace -> trace.setLevel(Level.OFF));
                traces.forEach(Trace::close);
            }
        }

        Map<String, Integer> expected = QlogFile.list(files).stream()
                .collect(Collectors.toMap(
                        file -> file.getFileName().toString().substring(0, 8),
                        file -> QlogFile.read(file).events().size()));
        assertWithin(5, 30, expected.size(), "sampled");
        assertEquals(
                expected,
                FromSegments.traces(directory).entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                trace -> trace.getValue().events().size())));
    }

    @Test
    void theLargestEventsAndDescriptionsDoNotCostOtherTracesTheirs() throws Exception {
        Qlog qlog = start(onDemand().memoryBytes(16 << 20));
        Trace wordy = qlog.newTrace(VantagePoint.SERVER)
                .odcid(Traffic.odcid(1))
                .title("t".repeat(17 << 20))
                .open();
        logPackets(wordy, 0, 2);
        wordy.loglevel().info("x".repeat(600_000)).log();
        writeTrace(qlog, 2, 2);
        qlog.close();

        assertPackets(2, traceOf(2));
        assertPackets(2, traceOf(1));
        assertTrue(Checks.lastOf(traceOf(1)).has("truncated"));
        assertEquals(1, qlog.stats().eventsTruncated());
        Host.keepReachable(wordy);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void withoutADirectoryItSaysSoAndWritesEverything(boolean toFile) {
        MemorySink sink = new MemorySink();
        QlogWriter writer = lossless().mode(Mode.ON_DEMAND);
        Qlog qlog = start(toFile ? writer.file(directory.resolve("all.sqlog")) : writer.sink(sink));
        writeTrace(qlog, 1, 3);
        qlog.close();

        assertPackets(3, toFile ? QlogFile.only(directory) : sink.traceOf(1));
        assertWarnedOnce("needs QLOGDIR", "QLOG_MODE=all");
    }

    @Test
    void aSizeLimitThatHoldsNoSegmentIsReported() {
        start(onDemand().maxDirectoryBytes(8 << 10));
        assertWarnedOnce("QLOG_MAX_DIR_SIZE", "next to nothing");
    }

    @Test
    void segmentSettingsInAnotherModeAreReported() {
        start(toDirectory().segmentAge(Duration.ofSeconds(1)));
        assertWarnedOnce("QLOG_SEGMENT_AGE", "on-demand");
    }
}
