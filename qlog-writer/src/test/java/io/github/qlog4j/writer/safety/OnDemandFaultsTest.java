package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertBalanced;
import static io.github.qlog4j.writer.safety.Checks.assertGapsMarked;
import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.openMany;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.FromSegments;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Mode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** Real faults of the disk, the heap and the process. */
class OnDemandFaultsTest extends OnDemandFixture {
    @Test
    void theNextAgentOfAnyModeClosesAKilledOnesSegment() throws Exception {
        Host host = endedLater(new Host(Host.of(Idling.class, directory))).awaitReady();
        Await.until(
                "the flush interval has passed",
                () -> traceOf(2) != null && traceOf(2).events().size() == 7);
        toDirectory().start().close();
        assertEquals(List.of(), closedSegments());
        host.kill();
        // As if the kill had come in the middle of a write.
        Files.write(QlogFile.list(directory).get(0), new byte[] {'Q', 'L', 'J', 1, 0}, StandardOpenOption.APPEND);

        List<Path> told = new CopyOnWriteArrayList<>();
        Qlog next = start(toDirectory().closeTimeout(Duration.ofMinutes(10)).onFileFinished(told::add));
        next.close();

        assertEquals(
                List.of(1, 1L),
                List.of(directory.toFile().list().length, next.stats().filesRecovered()));
        assertEquals(closedSegments(), told);
        assertEquals(5, traceOf(1).events().size());
        assertPackets(7, traceOf(2));
        assertTrue(Checks.lastOf(traceOf(2)).toString().contains(RecordFraming.RECOVERED_MESSAGE));
        assertEquals(List.of(), warnings);
    }

    @Test
    void anOpenSegmentThatCannotBeReadDoesNotFillTheSizeLimitForGood() throws Exception {
        Files.write(
                directory.resolve("20260101T000000Z_0123456789abcdef-1-00000001.qseg.part"), Traffic.noise(400_000));
        Qlog qlog = start(onDemand().maxDirectoryBytes(300_000));
        Await.until("it is closed", () -> qlog.stats().filesRecovered() == 1);
        writeTrace(qlog, 1, 3);
        qlog.close();

        assertPackets(3, traceOf(1));
        assertWarnedOnce("damaged segment", "byte 0");
    }

    @Test
    void closingThatRunsOutOfTimeLosesNoEvent() throws Exception {
        Stall stall = endedLater(new Stall());
        Qlog qlog = start(onDemand().sink(stall).closeTimeout(Duration.ofMillis(1)));
        List<Trace> traces = openMany(qlog, 40);
        traces.get(0).keep();
        traces.forEach(trace -> logPackets(trace, 0, 7));
        qlog.close();
        stall.release();
        Await.until("the threads end", () -> agentThreads().isEmpty());
        toDirectory().closeTimeout(Duration.ofMinutes(10)).start().close();

        assertEquals(280, qlog.stats().eventsWritten());
        assertEquals(1, closedSegments().size());
        assertEquals(40, FromSegments.traces(directory).size());
        FromSegments.traces(directory).values().forEach(trace -> assertPackets(7, trace));
        Host.keepReachable(traces);
    }

    @Test
    void aRemovedDirectoryComesBackAndEachTraceSaysWhatWentWithIt() throws Exception {
        Path place = directory.resolve("qlogs");
        Qlog qlog = start(onDemand(place));
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, 4);
        flush(qlog);
        Files.move(place, directory.resolve("gone"));
        logPackets(trace, 4, 6);
        flush(qlog);
        logPackets(trace, 6, 9);
        qlog.close();

        assertEquals(6, assertBeginsLater(9, traceOf(1, place)));
        assertEquals(2, qlog.stats().eventsDropped(DropCause.WRITE_FAILED));
        assertBalanced(9, qlog.stats());
        assertTrue(warnings.toString().contains("removed"), warnings::toString);
    }

    @Test
    void aFullVolumeCostsOnlyWhatComesMeanwhile() throws Exception {
        Mount volume = endedLater(Mount.tmpfs(directory, "size=4m"));
        Qlog qlog = start(onDemand());
        List<Trace> traces = openMany(qlog, 2);
        traces.forEach(trace -> logPackets(trace, 0, 10));
        flush(qlog);
        Path ballast = volume.fill(0);
        traces.get(1).close();
        Traffic.logNoisyPieces(qlog, traces.get(0), 10, 13);
        Files.delete(ballast);
        logPackets(traces.get(0), 13, 23);
        qlog.close();

        assertEquals(3, assertGapsMarked(23, traceOf(0)));
        assertTrue(Checks.lastOf(traceOf(1)).toString().contains("later events may be missing"));
        assertEquals(3, qlog.stats().eventsDropped());
        assertBalanced(33, qlog.stats());
        assertEquals(QlogFile.list(directory), closedSegments());
        assertTrue(warnings.toString().matches(".*(No space left|nearly full).*"), warnings::toString);
    }

    /** Unlike a full volume, a limit on file size is never seen coming. */
    @Test
    void aWriteThatFailsHalfWayIsTakenBack() throws Exception {
        String output = Host.run(Host.limited("-f 4096", Host.of(Oversized.class, directory)));

        assertWithin(1, 2, assertGapsMarked(Oversized.PACKETS, traceOf(1)), "missing");
        assertEquals(Host.valueOf("dropped", output), traceOf(1).sum(Checks.DROPPED));
        assertEquals(QlogFile.list(directory), closedSegments());
    }

    @Test
    void aHeapThatFillsAgainAndAgainLeavesEverySegmentWhole() throws Exception {
        String output = Host.run(Host.withSmallHeap(
                FullHeapTest.Flapping.class, directory, Codec.GZIP, Format.JSON_SEQ, false, Mode.ON_DEMAND));

        long packets = FromSegments.traces(directory).values().stream()
                .mapToLong(trace -> trace.named("packet_sent").size())
                .sum();
        assertEquals(Host.valueOf("written", output), packets, output);
        assertEquals(Host.valueOf("logged", output), packets + Host.valueOf("dropped", output), output);
        assertEquals(0, Host.valueOf("droppedAfterwards", output), output);
        assertWithin(1, Long.MAX_VALUE, Host.valueOf("waits", output), "waits for the heap");
        assertEquals(QlogFile.list(directory), closedSegments());
    }

    @Test
    void withoutZstdItUsesGzip() throws Exception {
        String output = Host.run(Host.of(Oversized.class, directory).swapJars(List.of("zstd-jni"), List.of()));

        assertEquals(0, Host.valueOf("dropped", output), output);
        assertPackets(Oversized.PACKETS, traceOf(1));
    }

    static final class Idling {
        private Idling() {}

        public static void main(String[] arguments) throws Exception {
            Qlog qlog = QlogWriter.builder()
                    .directory(Path.of(arguments[0]))
                    .mode(Mode.ON_DEMAND)
                    .segmentAge(Duration.ofDays(1))
                    .threads(1)
                    .start();
            writeTrace(qlog, 1, 5);
            Await.until("the first is finished", () -> qlog.stats().tracesOpen() == 0);
            Trace trace = open(qlog, 2);
            logPackets(trace, 0, 7);
            Host.idle();
            Host.keepReachable(trace);
        }
    }

    static final class Oversized {
        static final int PACKETS = 20;

        private Oversized() {}

        public static void main(String[] arguments) {
            Qlog qlog = onDemand(Path.of(arguments[0])).memoryBytes(16 << 20).start();
            Trace trace = open(qlog, 1);
            for (int number = 0; number < PACKETS; number++) {
                trace.quic()
                        .packetSent(PacketType.ONE_RTT)
                        .packetNumber(number)
                        .dcid(Traffic.noise(250_000))
                        .log();
                flush(qlog);
            }
            qlog.close();
            Host.print("dropped", qlog.stats().eventsDropped());
            Host.keepReachable(trace);
        }
    }
}
