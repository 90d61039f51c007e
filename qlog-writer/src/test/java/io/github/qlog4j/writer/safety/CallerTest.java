package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.testing.StrictJson.json;
import static io.github.qlog4j.writer.safety.Checks.assertBalanced;
import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.inThreads;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.PacketSent;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What callers may do to the agent: share a trace, log late, walk away from an event, or overflow their stack. */
class CallerTest extends Fixture {
    @Test
    void manyThreadsOnOneTraceGiveWholeRecordsInRisingTime() throws Exception {
        int each = 2000;
        Qlog qlog = start(toDirectory());
        Trace trace = open(qlog, 1);
        inThreads(8, thread -> logPackets(trace, thread * each, (thread + 1) * each));
        qlog.close();

        int[] seen = new int[8];
        double before = 0;
        for (JsonObject event : fileOf(1).events()) {
            long number = Checks.numberOf(event);
            JsonObject frame = event.getAsJsonObject("data")
                    .getAsJsonArray("frames")
                    .get(0)
                    .getAsJsonObject();
            assertEquals(1200 * number, frame.get("offset").getAsLong());
            assertEquals(seen[(int) number / each]++, number % each);
            assertTrue(event.get("time").getAsDouble() >= before, event::toString);
            before = event.get("time").getAsDouble();
        }
        assertEquals(Collections.nCopies(8, each), Arrays.stream(seen).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEarlierTimeIsRaisedAcrossPiecesButNotByAnotherTrace(boolean oneFile) {
        QlogWriter writer = oneFile ? lossless().file(directory.resolve("all.sqlog")) : toDirectory();
        Qlog qlog = start(writer.clocks(() -> 0, InstantSource.system()));
        Trace first = open(qlog, 1);
        Trace second = oneFile ? open(qlog, 2) : first;
        first.loglevel().info("a").log(5_000_000);
        second.loglevel().info("b").log(2_000_000);
        flush(qlog);
        second.loglevel().info("c").log(-1_000_000);
        first.loglevel().info("d").log(6_000_000);
        qlog.close();

        assertEquals(
                oneFile ? List.of(5.0, 2.0, 2.0, 6.0) : List.of(5.0, 5.0, 5.0, 6.0),
                QlogFile.only(directory).events().stream()
                        .map(event -> event.get("time").getAsDouble())
                        .toList());
    }

    @Test
    void anEventAfterCloseNeverReachesTheTraceThatTookItsPlace() {
        Qlog qlog = start(toDirectory().maxOpenTraces(1));
        Trace closed = open(qlog, 0);
        // Builders that were begun in time get past the check for a closed trace.
        List<PacketSent> late = IntStream.range(0, 20)
                .mapToObj(i -> closed.quic().packetSent(PacketType.ONE_RTT).packetNumber(999))
                .toList();
        closed.close();
        for (int id = 1; id <= late.size(); id++) {
            try (Trace successor = open(qlog, id)) {
                logPacket(successor, 0);
                late.get(id - 1).log();
                logPacket(closed, 999);
                closed.setLevel(Level.EXTRA);
                closed.close();
                logPacket(successor, 1);
            }
        }
        qlog.close();
        logPacket(closed, 999);
        writeTrace(qlog, 99, 1);

        assertEquals(21, QlogFile.list(directory).size());
        assertPackets(0, fileOf(0));
        IntStream.rangeClosed(1, 20).forEach(id -> assertPackets(2, fileOf(id)));
        assertEquals(20, qlog.stats().eventsDropped(DropCause.CLOSED));
        assertBalanced(60, qlog.stats());
    }

    @Test
    void anAbandonedOrInterruptedEventHoldsUpNobodyAndMixesWithNothing() throws Exception {
        Qlog qlog = start(toDirectory().memoryBytes(Traffic.LEAST_MEMORY));
        Trace trace = open(qlog, 1);
        inThreads(1, thread -> trace.quic().packetSent(PacketType.INITIAL).packetNumber(999));
        trace.quic().packetSent(PacketType.INITIAL).streamFrame(8, 8, 8, true);
        PacketSent interrupted = trace.quic().packetSent(PacketType.HANDSHAKE).packetNumber(Traffic.FLOOD);
        logPackets(trace, 0, Traffic.FLOOD);
        interrupted.log();
        interrupted.log();
        qlog.close();

        assertPackets(Traffic.FLOOD + 1, fileOf(1));
        assertEquals(
                json("{'header':{'packet_type':'handshake','packet_number':" + Traffic.FLOOD + "}}"),
                Checks.lastOf(fileOf(1)).get("data"));
    }

    /** With the claim compiled and the rest not, as happens for a while, the stack can end between the two. */
    @Test
    void aStackOverflowInsideLoggingHoldsUpNobody() {
        List<String> partlyCompiled = List.of(
                "-Xss256k",
                "-Xbatch",
                "-XX:TieredStopAtLevel=4",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=compileonly,*.Ring::claim",
                "-XX:CompileThresholdScaling=0.1");
        String output = Host.run(Host.of(partlyCompiled, Overflowing.class, directory));

        QlogFile file = fileOf(1);
        assertEquals(
                "after",
                Checks.lastOf(file).getAsJsonObject("data").get("message").getAsString());
        assertWithin(1, 1000, Host.valueOf("dropped", output), "broken claims");
        assertEquals(Host.valueOf("dropped", output), file.sum(Checks.DROPPED));
    }

    @Test
    void interruptingTheAgentsThreadsLosesNothing() throws Exception {
        Qlog qlog = start(toDirectory());
        for (int id = 0; id < 20; id++) {
            flush(qlog);
            Thread consumer = agentThreads().stream()
                    .filter(thread -> thread.getName().contains("consumer"))
                    .findAny()
                    .orElseThrow();
            Await.until("the consumer sleeps", () -> consumer.getState() == Thread.State.TIMED_WAITING);
            writeTrace(qlog, id, 3);
            agentThreads().forEach(Thread::interrupt);
        }
        qlog.close();

        IntStream.range(0, 20).forEach(id -> assertPackets(3, fileOf(id)));
    }

    static final class Overflowing {
        private Overflowing() {}

        public static void main(String[] arguments) {
            Qlog qlog = lossless()
                    .directory(Path.of(arguments[0]))
                    .closeOnExit(false)
                    .start();
            Trace trace = open(qlog, 1);
            logPackets(trace, 0, 3000);
            logOnTheWayUp(trace.quic().packetSent(PacketType.ONE_RTT));
            trace.loglevel().info("after").log();
            if (!qlog.flush(Duration.ofSeconds(10))) {
                throw new AssertionError("the ring is stuck");
            }
            qlog.close();
            Host.print("dropped", qlog.stats().eventsDropped(DropCause.INTERNAL_ERROR));
        }

        @SuppressWarnings("InfiniteRecursion")
        private static void logOnTheWayUp(PacketSent event) {
            try {
                logOnTheWayUp(event);
            } catch (StackOverflowError e) {
                event.log(0);
            }
        }
    }
}
