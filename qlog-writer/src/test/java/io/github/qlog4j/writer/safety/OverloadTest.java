package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertBalanced;
import static io.github.qlog4j.writer.safety.Checks.assertGapsMarked;
import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.inBackground;
import static io.github.qlog4j.writer.safety.Traffic.inThreads;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OverloadTest extends Fixture implements CheckedOutside {
    private static final int FLOOD = Traffic.FLOOD;

    private final Stall stall = new Stall();

    @Test
    void aStalledSinkBlocksNoCallerAndEachGapIsMarkedWhereItIs() throws Exception {
        Qlog qlog = stalled(Overflow.DROP);
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, FLOOD);
        assertFalse(qlog.flush(Duration.ofMillis(10)));
        assertWithin(
                qlog.stats().ringCapacityBytes() - 128,
                qlog.stats().ringCapacityBytes(),
                qlog.stats().ringUsedBytes(),
                "ring");
        stall.release();
        flush(qlog);
        logPackets(trace, FLOOD, FLOOD + 10);
        qlog.close();

        long missing = assertGapsMarked(FLOOD + 10, fileOf(1));
        assertWithin(1, FLOOD - 1, missing, "missing");
        assertEquals(FLOOD + 9, Checks.numberOf(Checks.lastOf(fileOf(1))));
        assertEquals(missing, qlog.stats().eventsDropped(DropCause.RING_FULL));
        assertBalanced(1 + FLOOD + 10, qlog.stats());
        assertWarnedOnce("drops events");
        assertTrue(summaries.get(0).contains("; " + missing + " of "), summaries::toString);
        keepForChecker(directory);
    }

    @Test
    void aTraceThatLivesWhileTheRingIsFullGetsItsFileAndItsClosingEvent() throws Exception {
        Qlog qlog = stalled(Overflow.DROP);
        logPackets(open(qlog, 1), 0, FLOOD);
        try (Trace trace = open(qlog, 2)) {
            logPackets(trace, 0, 7);
            trace.quic().connectionClosed().reason("done").log();
        }
        stall.release();
        flush(qlog);

        assertEquals(7, assertGapsMarked(7, fileOf(2)));
        assertTrue(Checks.nameOf(Checks.lastOf(fileOf(2))).endsWith(":connection_closed"));
        assertBalanced(1 + FLOOD + 8, qlog.stats());
    }

    @Test
    void extraEventsAreShedFirstAndCoreEventsLast() throws Exception {
        Qlog qlog = stalled(Overflow.DROP);
        Trace trace = open(qlog, 1);
        IntStream.range(0, FLOOD).forEach(i -> trace.loglevel().info("extra").log());
        IntStream.range(0, 10).forEach(i -> trace.loglevel().warning().code(i).log());
        IntStream.range(0, FLOOD)
                .forEach(i -> trace.loglevel().warning().code(10).log());
        logPackets(trace, 0, 10);
        stall.release();
        qlog.close();

        QlogFile file = fileOf(1);
        assertWithin(1, FLOOD - 1, file.named("info").size(), "extra events");
        assertWithin(
                10,
                FLOOD - 1,
                file.data("warning").stream().filter(data -> data.has("code")).count(),
                "base events");
        assertEquals(10, file.named("packet_sent").size());
    }

    @ParameterizedTest
    @EnumSource
    void manyThreadsOnASmallRingAreAccountedForExactly(Overflow overflow) throws Exception {
        Qlog qlog = stalled(
                toDirectory().memoryBytes(2 * Traffic.LEAST_MEMORY).threads(2).overflow(overflow));
        Future<Object> relief = inBackground(() -> {
            Await.until(
                    "a ring is full",
                    () -> qlog.stats().ringUsedBytes() > qlog.stats().ringCapacityBytes() / 2 - 96);
            Await.until(
                    "a drop", () -> overflow == Overflow.BLOCK || qlog.stats().eventsDropped() > 0);
            stall.release();
            return null;
        });

        inThreads(6, id -> writeTrace(qlog, id, FLOOD));
        relief.get();
        qlog.close();

        long missing = IntStream.range(0, 6)
                .mapToLong(id -> assertGapsMarked(FLOOD, fileOf(id)))
                .sum();
        assertEquals(overflow == Overflow.BLOCK ? 0 : qlog.stats().eventsDropped(DropCause.RING_FULL), missing);
        assertEquals(1 + 6 * FLOOD - missing, qlog.stats().eventsWritten());
        assertBalanced(1 + 6 * FLOOD, qlog.stats());
    }

    @Test
    void aWaitingCallerKeepsItsInterruptAndLosesNothing() throws Exception {
        Qlog qlog = stalled(Overflow.BLOCK);
        Future<Boolean> interrupted = inBackground(() -> {
            Thread.currentThread().interrupt();
            writeTrace(qlog, 1, FLOOD);
            return Thread.interrupted();
        });
        awaitFullRing(qlog);
        assertFalse(interrupted.isDone());
        stall.release();

        assertTrue(interrupted.get());
        flush(qlog);
        assertPackets(FLOOD, fileOf(1));
    }

    @Test
    void closingReleasesAWaitingCallerWhileTheSinkStillHangs() throws Exception {
        Qlog qlog = stalled(Overflow.BLOCK);
        Future<Object> caller = inBackground(Executors.callable(() -> writeTrace(qlog, 1, FLOOD)));
        awaitFullRing(qlog);
        Future<Object> closer = inBackground(Executors.callable(qlog::close));
        caller.get();
        stall.release();
        closer.get();

        QlogStats stats = qlog.stats();
        assertEquals(
                stats.eventsDropped(DropCause.CLOSED), assertGapsMarked((int) stats.eventsOffered() - 1, fileOf(1)));
    }

    @Test
    void closingGivesUpOnAHangingSinkAndCountsAllThatIsUnwritten() throws Exception {
        Qlog qlog = stalled(small(Overflow.DROP).closeTimeout(Duration.ofMillis(50)));
        try (Trace trace = open(qlog, 1)) {
            logPackets(trace, 0, FLOOD);
            trace.quic().connectionClosed().log();
        }
        qlog.close();

        assertBalanced(1 + FLOOD + 1, qlog.stats());
        assertEquals(1, qlog.stats().eventsWritten());
        assertFalse(qlog.flush(Duration.ofMillis(10)));
        assertEquals(
                1, warnings.stream().filter(text -> text.contains("gave up")).count(), warnings::toString);
        stall.release();
        Await.until("the threads end", () -> agentThreads().isEmpty());
        assertBalanced(1 + FLOOD + 1, qlog.stats());
    }

    @ParameterizedTest
    @EnumSource
    void aSinkThatLogsFlushesAndClosesNeverWaitsForItself(Overflow overflow) {
        MemorySink sink = new MemorySink();
        Qlog qlog = start(small(overflow).sink(sink));
        Trace own = open(qlog, 2);
        AtomicBoolean first = new AtomicBoolean(true);
        CompletableFuture<Boolean> flushed = new CompletableFuture<>();
        sink.guard = piece -> {
            if (first.getAndSet(false)) {
                logPackets(own, 0, FLOOD);
                boolean result = qlog.flush(Duration.ofDays(1));
                qlog.close();
                flushed.complete(result);
            }
        };
        writeTrace(qlog, 1, 1);
        assertFalse(flushed.join());
        qlog.close();

        assertWithin(1, FLOOD - 1, assertGapsMarked(FLOOD, fileOf(2)), "missing");
        assertBalanced(1 + FLOOD, qlog.stats());
    }

    @ParameterizedTest
    @EnumSource
    void loggingMayRaceWithClosingOnAFullRing(Overflow overflow) throws Exception {
        for (int round = 0; round < 10; round++) {
            Path place = directory.resolve("round" + round);
            Stall hold = endedLater(new Stall());
            Qlog qlog = start(small(overflow).directory(place).sink(hold));
            hold.begin(qlog);
            Trace trace = open(qlog, 1);
            boolean traceFirst = round % 2 == 0;
            Future<Object> closer = inBackground(() -> {
                awaitFullRing(qlog);
                Await.until(
                        "a drop",
                        () -> overflow == Overflow.BLOCK || qlog.stats().eventsDropped() > 0);
                hold.release();
                (traceFirst ? trace : qlog).close();
                return null;
            });

            inThreads(3, thread -> {
                while (trace.isOpen()) {
                    logPacket(trace, 0);
                }
            });
            closer.get();
            qlog.close();

            QlogFile file = QlogFile.read(place.resolve(Traffic.stem(1) + ".sqlog"));
            QlogStats stats = qlog.stats();
            assertEquals(stats.eventsWritten() - 1, file.named("packet_sent").size());
            // Each thread may have had one event under way when the file was ended.
            assertWithin(stats.eventsDropped() - 3, stats.eventsDropped(), file.sum(Checks.DROPPED), "marked");
            assertEquals(0, stats.errors(), warnings::toString);
        }
    }

    private QlogWriter small(Overflow overflow) {
        return toDirectory().memoryBytes(Traffic.LEAST_MEMORY).overflow(overflow);
    }

    private Qlog stalled(Overflow overflow) throws InterruptedException {
        return stalled(small(overflow));
    }

    private Qlog stalled(QlogWriter writer) throws InterruptedException {
        Qlog qlog = start(writer.sink(stall));
        endedLater(stall).begin(qlog);
        return qlog;
    }

    private static void awaitFullRing(Qlog qlog) throws Exception {
        Await.until(
                "the ring is full",
                () -> qlog.stats().ringCapacityBytes() - qlog.stats().ringUsedBytes() < 96);
    }
}
