package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.TraceBuilder;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.quic.PacketSent;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Heap;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The agent keeps nothing of the host's alive: no ended thread, and after closing no object or class loader. */
class LeakTest extends Fixture {
    /** From Java 21 on, a thread holds its task even after it has ended. */
    @Test
    void anEndedThreadIsCollectedWithWhatItCapturedAndItsTraceIsFinished() throws Exception {
        Qlog qlog = start(toDirectory());

        assertTrue(Heap.isCollected(logInThreadAndForget(qlog)));
        Await.until("the trace is found", () -> {
            System.gc();
            return qlog.stats().filesFinished() == 1;
        });
        assertPackets(1, fileOf(1));
    }

    @Test
    void theBuildersOfEndedThreadsAreFreedWhileTheAgentRuns() throws Exception {
        Trace trace = open(start(toDirectory()), 1);
        CompletableFuture<WeakReference<Object>> builder = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> builder.complete(new WeakReference<>(trace.loglevel().info("x"))));
        thread.start();
        thread.join();

        Await.until("the builder is collected", () -> Heap.isCollected(builder.get()));
        Host.keepReachable(thread);
    }

    /** Thread ids pick a place in a table, and a subclass may give any. */
    @Test
    void threadsWithOneIdDoNotShareBuilders() throws Exception {
        Qlog qlog = start(toDirectory());
        List<Thread> twins = IntStream.range(0, 4)
                .<Thread>mapToObj(id -> new Thread(() -> writeTrace(qlog, id, Traffic.FLOOD)) {
                    @Override
                    @SuppressWarnings("deprecation")
                    public long getId() {
                        return 1;
                    }
                })
                .toList();
        twins.forEach(Thread::start);
        for (Thread twin : twins) {
            twin.join();
        }
        qlog.close();

        IntStream.range(0, 4).forEach(id -> assertPackets(Traffic.FLOOD, fileOf(id)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClosedAgentThatIsKeptHoldsNothingItWasGiven(boolean closedByItsOwnThread) throws Exception {
        Map<String, WeakReference<Object>> given = new TreeMap<>();
        CompletableFuture<Qlog> agent = new CompletableFuture<>();
        Qlog qlog = start(withOwnParts(given, () -> {
            if (closedByItsOwnThread) {
                agent.join().close();
            }
        }));
        agent.complete(qlog);
        Trace trace = open(qlog, 1);
        TraceBuilder builder = qlog.newTrace(VantagePoint.SERVER);
        PacketSent begun = trace.quic().packetSent(PacketType.ONE_RTT);
        logPacket(trace, 0);
        qlog.flush(Traffic.PATIENCE);
        if (!closedByItsOwnThread) {
            qlog.close();
        }

        for (var part : given.entrySet()) {
            assertTrue(Heap.isCollected(part.getValue()), part.getKey());
        }
        begun.log();
        assertFalse(builder.open().isOpen());
        assertEquals(1, qlog.stats().eventsWritten());
        Host.keepReachable(trace);
    }

    @Test
    void closedAgentsThatAreKeptHoldNoRing() throws Exception {
        List<Object> kept = new ArrayList<>();
        long before = Host.liveHeap();
        for (int i = 0; i < 20; i++) {
            try (Qlog qlog =
                    lossless().memoryBytes(32 << 20).sink(new MemorySink()).start()) {
                Trace trace = open(qlog, 1);
                logPacket(trace, 0);
                kept.addAll(List.of(qlog, trace));
            }
        }

        // Each ring takes 5 MiB. The JVM may hold the last one's threads for a moment after their end.
        Await.until("no ring is left", () -> Host.liveHeap() - before < 4 << 20);
        Host.keepReachable(kept);
    }

    @ParameterizedTest
    @CsvSource({"NONE, false", "GZIP, true", "ZSTD, false", "BROTLI, false"})
    void aRedeployedApplicationIsCollectedThoughTheThreadThatLoggedLivesOn(Codec codec, boolean closedByItsOwnThread)
            throws Exception {
        // The JDK's first use of JMX keeps whoever caused it.
        ManagementFactory.getPlatformMBeanServer();

        assertTrue(Heap.isCollected(deploy(codec, closedByItsOwnThread)));
        assertPackets(1, QlogFile.only(directory));
    }

    /** As when qlog4j is the container's library, and the first application that needs an agent starts it for all. */
    @Test
    void aRunningAgentDoesNotHoldTheApplicationThatStartedIt() throws Exception {
        CompletableFuture<Qlog> agent = new CompletableFuture<>();

        assertTrue(Heap.isCollected(runAsApplication(() -> agent.complete(start(toDirectory())))));
        assertTrue(open(agent.get(), 1).isOpen());
    }

    @Test
    void aSinkAndAListenerStillSeeTheirApplicationsClassLoader() throws Exception {
        Set<ClassLoader> seen = ConcurrentHashMap.newKeySet();
        List<ClassLoader> expected = new ArrayList<>();
        runAsApplication(() -> {
            expected.add(Thread.currentThread().getContextClassLoader());
            try (Qlog qlog = toDirectory()
                    .sink(() -> piece -> seen.add(Thread.currentThread().getContextClassLoader()))
                    .onFileFinished(file -> seen.add(Thread.currentThread().getContextClassLoader()))
                    .start()) {
                writeTrace(qlog, 1, 1);
            }
        });

        assertEquals(Set.copyOf(expected), seen);
    }

    private static WeakReference<Object> logInThreadAndForget(Qlog qlog) throws InterruptedException {
        Trace trace = open(qlog, 1);
        Thread thread = new Thread(() -> logPacket(trace, 0));
        thread.start();
        thread.join();
        return new WeakReference<>(thread);
    }

    private static QlogWriter withOwnParts(Map<String, WeakReference<Object>> given, Runnable onPiece) {
        MemorySink sink = new MemorySink();
        sink.guard = piece -> onPiece.run();
        OutputStream stream = new ByteArrayOutputStream();
        AtomicLong time = new AtomicLong();
        List<Path> files = new ArrayList<>();
        Map.of("sink", sink, "stream", stream, "clock", time, "listener", files)
                .forEach((name, part) -> given.put(name, new WeakReference<>(part)));
        return lossless().sink(sink).stream(stream)
                .clocks(time::get, () -> Instant.ofEpochMilli(time.get()))
                .onFileFinished(files::add);
    }

    private WeakReference<Object> deploy(Codec codec, boolean closedByItsOwnThread) throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        // Not closed, since the agent may still be closing and load classes for that.
        URLClassLoader loader = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        loader.loadClass(Application.class.getName())
                .getMethod("run", Path.class, String.class, boolean.class)
                .invoke(null, directory, codec.name(), closedByItsOwnThread);
        Await.until("the agent has closed", () -> agentThreads().isEmpty());
        return new WeakReference<>(loader);
    }

    /** Runs the work with a class of a loader of its own on the stack, and with that as the context class loader. */
    private static WeakReference<Object> runAsApplication(Runnable work) throws Exception {
        URL classes = Caller.class.getProtectionDomain().getCodeSource().getLocation();
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {classes}, null)) {
            Thread.currentThread().setContextClassLoader(loader);
            loader.loadClass(Caller.class.getName())
                    .getMethod("run", Runnable.class)
                    .invoke(null, work);
            return new WeakReference<>(loader);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    public static final class Caller {
        private Caller() {}

        public static void run(Runnable work) {
            work.run();
        }
    }

    public static final class Application {
        /** As applications keep it, which makes a cycle through the class loader. */
        private static volatile Qlog qlog;

        private Application() {}

        public static void run(Path directory, String codec, boolean closedByItsOwnThread) {
            qlog = QlogWriter.builder()
                    .compression(Codec.valueOf(codec))
                    .directory(directory)
                    .onFileFinished(file -> qlog.close())
                    .start();
            writeTrace(qlog, 1, 1);
            if (!closedByItsOwnThread) {
                qlog.close();
            }
        }
    }
}
