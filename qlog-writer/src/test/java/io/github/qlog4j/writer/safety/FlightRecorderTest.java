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
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlightRecorderTest extends Fixture implements CheckedOutside {
    private static final int PACKETS = 3000;

    @Test
    void healthyConnectionsCostNoJsonAndNoWrite() {
        MemorySink sink = new MemorySink();
        Qlog qlog = start(recording().sink(sink));
        List<Trace> traces = openMany(qlog, 5);
        traces.forEach(trace -> logPackets(trace, 0, PACKETS));
        traces.get(0).quic().connectionClosed().connectionError(0).log();
        traces.get(1).quic().connectionClosed().applicationError(0x100).log();
        traces.get(2)
                .quic()
                .connectionClosed()
                .trigger(CloseTrigger.IDLE_TIMEOUT)
                .log();
        traces.get(3).loglevel().warning().log();
        traces.subList(0, 4).forEach(Trace::close);
        flush(qlog);
        qlog.close();

        assertEquals(List.of(), QlogFile.list(directory));
        assertEquals(0, sink.writes.get());
        assertEquals(0, qlog.stats().bytesBeforeCompression());
        assertEquals(5 * PACKETS + 4, qlog.stats().eventsDiscarded());
        assertEquals(0, qlog.stats().pageUsedBytes());
    }

    @Test
    void eachKindOfFailureWritesTheFirstAndLatestEventsAndAllThatFollow() {
        List<Consumer<Trace>> failures = List.of(
                trace -> trace.quic().connectionClosed().connectionError(0xa).log(),
                trace -> trace.quic().connectionClosed().applicationError(0x102).log(),
                trace -> trace.quic()
                        .connectionClosed()
                        .trigger(CloseTrigger.STATELESS_RESET)
                        .log(),
                trace -> trace.loglevel().error().message("broken").log(),
                Trace::keep);
        // Neither the level nor the filter may hide a failure from the recorder.
        Qlog qlog = start(recording().level(Level.CORE).events("packet_sent"));
        for (int id = 0; id < failures.size(); id++) {
            try (Trace trace = open(qlog, id)) {
                logPackets(trace, 0, PACKETS);
                flush(qlog);
                failures.get(id).accept(trace);
                flush(qlog);
                assertEquals(id + 1, QlogFile.list(directory).size());
                logPackets(trace, PACKETS, 2 * PACKETS);
            }
        }
        qlog.close();

        long skipped = 0;
        for (int id = 0; id < failures.size(); id++) {
            QlogFile file = fileOf(id);
            skipped += assertGapsMarked(2 * PACKETS, file);
            List<Long> numbers = Checks.numbersOf(file);
            assertEquals(1, file.named("warning").size());
            assertEquals(50, numbers.get(50));
            assertEquals(PACKETS - 500, numbers.get(numbers.size() - PACKETS - 500));
        }
        assertEquals(skipped, qlog.stats().eventsDiscarded());
        assertBalanced(5 * 2 * PACKETS + 4, qlog.stats());
    }

    @Test
    void aShortConnectionIsKeptWholeAndTheEndpointAlways() {
        try (Qlog qlog = recording().start()) {
            logPackets(qlog.newTrace(VantagePoint.SERVER).endpointWide().open(), 0, 3);
            try (Trace trace = open(qlog, 1)) {
                logPackets(trace, 0, 300);
                trace.keep();
            }
        }

        assertPackets(300, fileOf(1));
        assertPackets(3, QlogFile.read(directory.resolve("endpoint_server.sqlog")));
    }

    @Test
    void aFailureThatFindsTheRingFullStillKeepsItsTrace() throws Exception {
        Stall stall = new Stall();
        Qlog qlog = start(recording()
                .memoryBytes(Traffic.LEAST_MEMORY)
                .overflow(Overflow.DROP)
                .sink(stall));
        endedLater(stall);
        try (Trace first = open(qlog, 0)) {
            first.keep();
        }
        Await.until("the consumer hangs", () -> stall.consumer() != null);
        List<Trace> traces = List.of(open(qlog, 1), open(qlog, 2), open(qlog, 3));
        IntStream.range(0, Traffic.FLOOD)
                .forEach(
                        i -> traces.get(2).quic().packetSent(PacketType.ONE_RTT).log());
        traces.get(0).loglevel().error().log();
        traces.get(1).quic().connectionClosed().connectionError(1).log();
        stall.release();
        qlog.close();

        assertEquals(1, fileOf(1).sum(Checks.DROPPED));
        assertEquals(1, fileOf(2).named("connection_closed").size());
        assertEquals(3, QlogFile.list(directory).size());
        assertBalanced(Traffic.FLOOD + 2, qlog.stats());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void moreTracesThanPagesStillAccountForEveryEvent(boolean oneFile) {
        QlogWriter writer = oneFile ? lossless().mode(Mode.ON_ERROR).file(directory.resolve("all.sqlog")) : recording();
        Qlog qlog = start(writer.memoryBytes(Traffic.LEAST_MEMORY));
        List<Trace> traces = openMany(qlog, 1000);
        for (int number = 0; number < 30; number++) {
            for (Trace trace : traces) {
                logPacket(trace, number);
            }
        }
        IntStream.range(0, 20)
                .forEach(i -> traces.get(50 * i).loglevel().error().log());
        qlog.close();

        for (int id = 0; id < 1000; id += 50) {
            QlogFile file = oneFile ? Checks.groupOf(id, QlogFile.only(directory)) : fileOf(id);
            assertWithin(1, 30, assertGapsMarked(30, file), "skipped");
            assertEquals(1, file.named("error").size());
        }
        assertEquals(0, qlog.stats().eventsDropped() + qlog.stats().errors());
        assertBalanced(30_020, qlog.stats());
        keepForChecker(QlogFile.list(directory).get(0));
    }

    private QlogWriter recording() {
        return toDirectory().mode(Mode.ON_ERROR);
    }
}
