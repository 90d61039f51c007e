package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertBalanced;
import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.inBackground;
import static io.github.qlog4j.writer.safety.Traffic.inThreads;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.openMany;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.CheckedOutside;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way of ending leaves whole files. */
class ClosingTest extends Fixture implements CheckedOutside {
    private static final int LONG = Traffic.LONG_TRACE;

    @ParameterizedTest
    @MethodSource(Form.ALL)
    void closingATraceOrTheAgentLeavesWholeFiles(Form form) {
        Qlog qlog = start(form.applyTo(toDirectory()));
        Trace left = open(qlog, 3);
        logPackets(left, 0, 2);
        writeTrace(qlog, 0, 0);
        writeTrace(qlog, 1, 5);
        writeTrace(qlog, 2, LONG);
        flush(qlog);

        assertPackets(0, QlogFile.read(directory.resolve(form.nameOf(0))));
        assertPackets(5, QlogFile.read(directory.resolve(form.nameOf(1))));
        assertPackets(LONG, QlogFile.read(directory.resolve(form.nameOf(2))));
        assertTrue(Checks.namesIn(directory).get(3).endsWith(".part"));
        assertBalanced(7 + LONG, qlog.stats());

        logPackets(left, 2, 4);
        qlog.close();
        assertPackets(4, QlogFile.read(directory.resolve(form.nameOf(3))));
        assertEquals(4, directory.toFile().list().length);
        assertFalse(left.isOpen());
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void exitAndSigtermLeaveWholeFiles(boolean signal) throws Exception {
        Host host = endedLater(new Host(Host.of(NeverClosing.class, directory))).awaitReady();
        assertEquals(signal ? 143 : 0, signal ? host.terminate() : host.exitNormally());

        for (Form form : Form.all()) {
            assertPackets(20, QlogFile.read(directory.resolve(form.nameOf(1))));
            assertPackets(10, QlogFile.read(directory.resolve("all" + form.extension())));
        }
        assertEquals(16, directory.toFile().list().length);
        keepForChecker(directory);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lossesAtExitReachStandardErrorOnce(boolean ownHook) {
        String output = Host.run(Host.of(Losing.class, ownHook));

        assertEquals(
                1,
                output.lines()
                        .filter(line -> line.endsWith("drops events until it can: away"))
                        .count(),
                output);
        assertEquals(
                1,
                output.lines()
                        .filter(line -> line.endsWith("3 of 3 events were dropped"))
                        .count(),
                output);
    }

    @Test
    void filesThatTheListenerNeverHeardOfAreReported() throws Exception {
        CompletableFuture<Void> released = new CompletableFuture<>();
        endedLater(() -> released.complete(null));
        Qlog qlog = start(toDirectory().closeTimeout(Duration.ofMillis(50)).onFileFinished(file -> released.join()));
        IntStream.range(0, 5).forEach(id -> writeTrace(qlog, id, 1));
        Await.until("the files are finished", () -> qlog.stats().filesFinished() == 5);

        qlog.close();

        Await.until("it is reported", () -> warnings.toString().contains("with 5 still to tell"));
        released.complete(null);
        Await.until("the threads end", () -> agentThreads().isEmpty());
    }

    @Test
    void aThousandShortLivesLoseNothingAndLeaveNoThread() throws Exception {
        MemorySink sink = new MemorySink();
        for (int id = 0; id < 1000; id++) {
            QlogWriter writer = id % 10 == 0 ? toDirectory().onFileFinished(file -> {}) : lossless();
            try (Qlog qlog = writer.memoryBytes(Traffic.LEAST_MEMORY)
                    .overflow(Overflow.DROP)
                    .sink(sink)
                    .start()) {
                logPackets(open(qlog, id), 0, 3);
            }
            assertPackets(3, sink.traceOf(id));
        }

        assertEquals(List.of(), agentThreads());
        assertEquals(1000, sink.closes.get());
        assertEquals(100, directory.toFile().list().length);
        assertEquals(
                Set.of(),
                ManagementFactory.getPlatformMBeanServer().queryNames(new ObjectName("io.github.qlog4j:*"), null));
    }

    @Test
    void everyThreadThatClosesWaitsForTheFilesEvenIfInterrupted() throws Exception {
        Qlog qlog = start(toDirectory());
        logPackets(open(qlog, 1), 0, LONG);
        inThreads(3, thread -> {
            Thread.currentThread().interrupt();
            qlog.close();
            assertTrue(Thread.interrupted());
            assertPackets(LONG, fileOf(1));
        });
        assertTrue(qlog.flush(Duration.ZERO));
    }

    @ParameterizedTest
    @EnumSource
    void anEventThatComesTooLateForTheAgentsCloseIsCountedButMarksNoOverload(Overflow overflow) throws Exception {
        CompletableFuture<Void> finishing = new CompletableFuture<>();
        CompletableFuture<Void> logged = new CompletableFuture<>();
        MemorySink sink = new MemorySink();
        sink.guard = piece -> {
            finishing.complete(null);
            logged.join();
        };
        Qlog qlog = start(toDirectory().overflow(overflow).sink(sink));
        // One trace holds up the consumer while the other is still to be finished.
        List<Trace> traces = openMany(qlog, 2);
        traces.forEach(trace -> logPackets(trace, 0, 3));
        var sent = traces.get(0).quic().packetSent(PacketType.ONE_RTT);
        var received = traces.get(1).quic().packetReceived(PacketType.ONE_RTT);
        Future<Object> closer = inBackground(Executors.callable(qlog::close));
        finishing.get();
        sent.log();
        received.log();
        logged.complete(null);
        closer.get();

        for (int id = 0; id < traces.size(); id++) {
            assertEquals(List.of(), fileOf(id).named("warning"));
            assertPackets(3, fileOf(id));
        }
        assertEquals(2, qlog.stats().eventsDropped(DropCause.CLOSED));
        assertBalanced(8, qlog.stats());
    }

    @Test
    void flushPutsEachEarlierEventIntoTheOpenFile() {
        Qlog qlog = start(toDirectory().threads(2));
        List<Trace> traces = openMany(qlog, 2);
        for (int number = 0; number < 50; number++) {
            for (Trace trace : traces) {
                logPacket(trace, number);
            }
            flush(qlog);
            assertPackets(number + 1, QlogFile.read(QlogFile.list(directory).get(number % 2)));
        }
    }

    @Test
    void aTraceThatItsOwnerForgetsIsFinishedAndFreed() throws Exception {
        Qlog qlog = start(toDirectory());
        var held = open(qlog, 100).quic();
        IntStream.range(0, 100).forEach(id -> logPackets(open(qlog, id), 0, 3));
        Await.until("the traces are found", () -> {
            System.gc();
            flush(qlog);
            return qlog.stats().tracesAbandoned() >= 100;
        });
        flush(qlog);

        IntStream.range(0, 100).forEach(id -> assertPackets(3, fileOf(id)));
        assertEquals(1, qlog.stats().tracesOpen());
        assertEquals(0, qlog.stats().pageUsedBytes());
        try {
            held.packetSent(PacketType.ONE_RTT).packetNumber(0).log();
        } finally {
            Reference.reachabilityFence(held);
        }
        qlog.close();
        assertPackets(1, fileOf(100));
    }

    static final class Losing {
        private Losing() {}

        public static void main(String[] arguments) {
            // As in any server, the JDK's logging has been used, so its hook will take the handlers away.
            LOGGER.info("serving");
            MemorySink sink = new MemorySink();
            sink.guard = piece -> {
                while (Logger.getLogger("").getHandlers().length > 0) {
                    LockSupport.parkNanos(1_000_000);
                }
                throw new IOException("away");
            };
            boolean ownHook = Boolean.parseBoolean(arguments[0]);
            Qlog qlog = lossless().sink(sink).closeOnExit(!ownHook).start();
            if (ownHook) {
                Runtime.getRuntime().addShutdownHook(new Thread(qlog::close));
            }
            NeverClosing.OPEN.add(open(qlog, 1));
            logPackets(NeverClosing.OPEN.get(0), 0, 3);
        }
    }

    static final class NeverClosing {
        private static final List<Trace> OPEN = new ArrayList<>();

        private NeverClosing() {}

        public static void main(String[] arguments) throws IOException {
            Path directory = Path.of(arguments[0]);
            for (Form form : Form.all()) {
                Qlog qlog = form.applyTo(lossless()).directory(directory).start();
                Trace trace = open(qlog, 1);
                logPackets(trace, 0, 10);
                flush(qlog);
                logPackets(trace, 10, 20);
                Trace shared = open(
                        lossless()
                                .file(directory.resolve("all" + form.extension()))
                                .start(),
                        1);
                logPackets(shared, 0, 10);
                OPEN.addAll(List.of(trace, shared));
            }
            Host.idle();
        }
    }
}
