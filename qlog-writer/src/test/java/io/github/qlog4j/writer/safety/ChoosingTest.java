package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertBalanced;
import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.testing.QlogFile;
import java.lang.management.ManagementFactory;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which connections are logged, and at which level. */
class ChoosingTest extends Fixture {
    @Test
    void samplingKeepsWholeConnectionsAndTheSameOnesEverywhere() {
        for (String server : List.of("a", "b")) {
            Qlog qlog = start(lossless().directory(directory.resolve(server)).sampleRate(0.1));
            IntStream.range(0, 1000).forEach(id -> writeTrace(qlog, id, 3));
            qlog.close();
            assertBalanced(3 * qlog.stats().filesFinished(), qlog.stats());
        }

        assertWithin(70, 130, QlogFile.list(directory.resolve("a")).size(), "connections");
        assertEquals(Checks.namesIn(directory.resolve("a")), Checks.namesIn(directory.resolve("b")));
        QlogFile.list(directory.resolve("a")).forEach(file -> assertPackets(3, QlogFile.read(file)));
    }

    @Test
    void aNewSampleRateHoldsForNewConnectionsOnly() {
        Qlog qlog = start(toDirectory());
        Trace kept = open(qlog, 1);
        qlog.setSampleRate(0);
        Trace skipped = open(qlog, 2);
        Trace chosen = qlog.newTrace(VantagePoint.SERVER)
                .odcid(Traffic.odcid(3))
                .level(Level.CORE)
                .open();
        logPacket(kept, 0);
        qlog.setSampleRate(1);
        logPacket(skipped, 0);
        logPacket(chosen, 0);
        assertThrows(IllegalArgumentException.class, () -> qlog.setSampleRate(Double.NaN));
        qlog.close();

        assertEquals(2, QlogFile.list(directory).size());
        assertPackets(1, fileOf(1));
        assertPackets(1, fileOf(3));
    }

    @Test
    void theLevelChangesWhileRunningExceptWhereATraceHasItsOwn() {
        Qlog qlog = start(toDirectory().level(Level.OFF));
        writeTrace(qlog, 9, 3);
        Trace following = open(qlog, 1);
        Trace own = open(qlog, 2);
        own.setLevel(Level.BASE);
        for (Level level : List.of(Level.OFF, Level.CORE, Level.EXTRA, Level.OFF)) {
            qlog.setLevel(level);
            logOneOfEachImportance(following);
            logOneOfEachImportance(own);
        }
        own.setLevel(null);
        logOneOfEachImportance(own);
        qlog.close();

        assertEquals(List.of(2, 1, 1), countsByImportance(fileOf(1)));
        assertEquals(List.of(4, 4, 0), countsByImportance(fileOf(2)));
        assertEquals(2, QlogFile.list(directory).size());
    }

    @Test
    void whatIsOffOrFilteredReadsNoClockAndAllocatesNothing() {
        AtomicLong reads = new AtomicLong();
        Qlog qlog = start(toDirectory().events("-packet_sent").clocks(reads::incrementAndGet, InstantSource.system()));
        Trace off = open(qlog, 1);
        off.setLevel(Level.OFF);
        Trace closed = open(qlog, 2);
        closed.close();
        Trace filtered = open(qlog, 3);
        qlog.setSampleRate(0);
        long readsBefore = reads.get();
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

        for (Trace trace : List.of(off, closed, filtered, open(qlog, 4), open(Qlog.disabled(), 5))) {
            logPacket(trace, 0);
            long before = threads.getCurrentThreadAllocatedBytes();
            logPackets(trace, 0, 10_000);
            assertWithin(0, 9_999, threads.getCurrentThreadAllocatedBytes() - before, "bytes for 10,000 events");
        }
        assertEquals(readsBefore, reads.get());
        flush(qlog);
        assertEquals(0, qlog.stats().eventsOffered());
    }

    @Test
    void withoutADestinationThereIsNoThread() {
        Qlog qlog = start(lossless());
        writeTrace(qlog, 1, 3);

        assertEquals(Qlog.disabled(), qlog);
        assertEquals(List.of(), agentThreads());
    }

    private static void logOneOfEachImportance(Trace trace) {
        trace.loglevel().error().log();
        trace.loglevel().warning().log();
        trace.loglevel().info("extra").log();
    }

    private static List<Integer> countsByImportance(QlogFile file) {
        return Stream.of("error", "warning", "info")
                .map(name -> file.named(name).size())
                .toList();
    }
}
