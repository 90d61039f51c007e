package io.github.qlog4j.writer.consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.testing.Reports;
import io.github.qlog4j.writer.report.Counter;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults inside the consumer's own steps cost the event that they hit, and never the thread or another trace. */
class ConsumerFaultsTest {
    @RegisterExtension
    final Reports reports = new Reports();

    @ParameterizedTest
    @ValueSource(classes = {IllegalStateException.class, StackOverflowError.class, OutOfMemoryError.class})
    void aFaultInRoutingCostsOneEventAndMarksIt(Class<? extends Throwable> kind) throws Exception {
        ConsumerRig rig = new ConsumerRig(false);
        log(rig.open(1), 1, 4);
        log(rig.open(2), 1, 4);
        rig.onRouting = failing(kind, 1);

        rig.consumer.thread().start();
        rig.stop();

        assertEquals(List.of(-1L, 2L, 3L), rig.eventsOf("01"));
        assertEquals(List.of(1L, 2L, 3L), rig.eventsOf("02"));
        assertCounted(rig, 6, 1);
        assertTrue(reports.mention("could not buffer an event"), reports::toString);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFaultWhileATraceIsClosedLosesNeitherTheCloseNorAnEvent(boolean withTheAgent) throws Exception {
        ConsumerRig rig = new ConsumerRig(false);
        rig.consumer.thread().start();
        Trace trace = rig.open(1);
        log(trace, 1, 3);
        rig.flush();

        rig.onRouting = failing(NoClassDefFoundError.class, 3);
        if (!withTheAgent) {
            trace.close();
            rig.flush();
            assertEquals(0, rig.consumer.notices().closing());
        }
        rig.stop();

        assertEquals(List.of(1L, 2L), rig.eventsOf("01"));
        assertEquals(3, rig.counters.get(Counter.ERRORS));
        assertCounted(rig, 2, 0);
    }

    /** Far more than the first pages hold. */
    @Test
    void pagesThatTheHeapRefusesOnlyMakePiecesSmaller() throws Exception {
        ConsumerRig rig = new ConsumerRig(false);
        AtomicInteger asked = new AtomicInteger();
        rig.onPaging = () -> {
            if (asked.incrementAndGet() != 3) {
                throw new OutOfMemoryError("no pages");
            }
        };
        rig.consumer.thread().start();

        List<Trace> traces = IntStream.range(1, 6).mapToObj(rig::open).toList();
        for (int number = 1; number < 3000; number++) {
            for (Trace trace : traces) {
                log(trace, number, number + 1);
            }
        }
        rig.stop();

        assertEquals(LongStream.range(1, 3000).boxed().toList(), rig.eventsOf("05"));
        assertCounted(rig, 5 * 2999, 0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRecordThatCannotBeEncodedCostsOnlyItself(boolean oneFile) throws Exception {
        ConsumerRig rig = new ConsumerRig(oneFile);
        Trace trace = rig.open(1);
        log(trace, 1, 2);
        int head = rig.ring.indexOf(rig.ring.claimed()) + 1;
        log(trace, 2, 4);
        // The packet type, which is its first field, becomes a constant that does not exist.
        rig.ring.words()[head + RecordLayout.FIELDS] = RecordLayout.FIRST_NAME - 1;

        rig.consumer.thread().start();
        rig.stop();

        assertEquals(List.of(1L, -1L, 3L), rig.eventsOf(oneFile ? "unnamed" : "01"));
        assertCounted(rig, 3, 1);
        assertEquals(1, rig.counters.get(Counter.ERRORS));
    }

    private static void log(Trace trace, int from, int until) {
        for (int number = from; number < until; number++) {
            trace.quic().packetSent(PacketType.ONE_RTT).packetNumber(number).log();
        }
    }

    private static Runnable failing(Class<? extends Throwable> kind, int times) throws ReflectiveOperationException {
        Throwable thrown = kind.getConstructor(String.class).newInstance("injected");
        AtomicInteger left = new AtomicInteger(times);
        return () -> {
            if (left.getAndDecrement() > 0) {
                if (thrown instanceof Error error) {
                    throw error;
                }
                throw (RuntimeException) thrown;
            }
        };
    }

    private static void assertCounted(ConsumerRig rig, long offered, long failed) {
        assertEquals(offered, rig.counters.get(Counter.OFFERED));
        assertEquals(failed, rig.counters.dropped(DropCause.INTERNAL_ERROR));
        assertEquals(offered - failed, rig.counters.get(Counter.WRITTEN));
    }
}
