package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Checks.assertWithin;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.openMany;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.EventType;
import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.event.Extension;
import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.http3.Http3FrameType;
import io.github.qlog4j.api.quic.CloseTrigger;
import io.github.qlog4j.api.quic.KeyType;
import io.github.qlog4j.api.quic.PacketSent;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.format.fault.FullHeap;
import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Heap;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Hosts whose heap is really full for a while. Each is a JVM of its own, in which nothing has been warmed up. */
class FullHeapTest extends Fixture {
    @Test
    void everyThreadOutlivesItAndWhatWaitedIsWritten() {
        String output = Host.run(Host.withSmallHeap(Outliving.class, directory));

        assertEquals(4, Host.valueOf("threadsBefore", output), output);
        assertEquals(4, Host.valueOf("threadsAfter", output), output);
        assertEquals(Outliving.TRACES + 1, Host.valueOf("told", output), output);
        assertEquals(0, Host.valueOf("dropped", output), output);
        assertEquals(Outliving.TRACES + 1, directory.toFile().list().length);
        IntStream.range(0, Outliving.TRACES)
                .forEach(id -> assertPackets(20, QlogFile.read(directory.resolve(Traffic.stem(id) + ".sqlog.br"))));
        assertTrue(output.contains("the heap was full"), output);
    }

    @ParameterizedTest
    @EnumSource
    void noCallThrowsOrWaitsAndEachLossIsCountedAndMarked(Overflow overflow) {
        String output = Host.run(Host.withSmallHeap(Calling.class, directory, overflow));

        QlogFile file = fileOf(1);
        assertWithin(1, Calling.PACKETS + 2, Host.valueOf("dropped", output), "dropped");
        assertEquals(Host.valueOf("dropped", output), file.sum(Checks.DROPPED), output);
        assertEquals(
                Host.valueOf("written", output),
                file.events().stream()
                        .filter(event -> !event.has(Checks.DROPPED))
                        .count());
        assertEquals(Calling.PACKETS + 9, Checks.numberOf(Checks.lastOf(file)));
        assertPackets(0, fileOf(2));
        assertFalse(Checks.namesIn(directory).toString().contains(".part"));
        assertTrue(output.contains("because the heap is full"), output);
    }

    @Test
    void closingWaitsForTheHeapToHaveRoomAgain() {
        String output = Host.run(Host.withSmallHeap(Closing.class, directory));

        assertEquals(100, Host.valueOf("finishedAtReturn", output), output);
        IntStream.range(0, 100).forEach(id -> assertPackets(5, fileOf(id)));
    }

    @ParameterizedTest
    @CsvSource({"GZIP, JSON, false", "BROTLI, JSON_SEQ, false", "GZIP, JSON, true"})
    void aHeapThatFillsAgainAndAgainLeavesEveryFileWhole(Codec codec, Format format, boolean oneFile) {
        String output = Host.run(Host.withSmallHeap(Flapping.class, directory, codec, format, oneFile, Mode.ALL));

        List<QlogFile> files =
                QlogFile.list(directory).stream().map(QlogFile::read).toList();
        long packets = files.stream()
                .mapToLong(file -> file.named("packet_sent").size())
                .sum();
        assertEquals(Host.valueOf("written", output), packets, output);
        assertEquals(Host.valueOf("logged", output), packets + Host.valueOf("dropped", output), output);
        assertEquals(0, Host.valueOf("unexplained", output), output);
        assertEquals(0, Host.valueOf("droppedAfterwards", output), output);
        assertWithin(1, Long.MAX_VALUE, Host.valueOf("waits", output), "waits for the heap");
        assertEquals(
                List.of(),
                Checks.namesIn(directory).stream()
                        .filter(name -> name.matches(".*(part|-\\d+_.*)"))
                        .toList());
    }

    @Test
    void aStreamThatMeetsItInTheMiddleOfAPieceGetsNothingTwice() {
        Path file = directory.resolve("stream.sqlog");

        Host.run(Host.withSmallHeap(Streaming.class, file));

        assertPackets(1000, QlogFile.read(file));
    }

    /** An initializer that fails leaves its class broken for good, so none may be left for the time of a full heap. */
    @ParameterizedTest
    @EnumSource(names = {"GZIP", "BROTLI"})
    void noStaticInitializerOfOursOrOfALibraryRunsAfterTheStart(Codec codec) {
        String output =
                Host.run(Host.of(List.of("-Xlog:class+init=info:stdout:none"), Working.class, directory, codec));

        Pattern initializer =
                Pattern.compile("Initializing '((?:io/github/qlog4j/(?!testing|.*/safety/)|com/(?!sun))[^']*)' ?\\(0x");
        int started = output.indexOf("started=1");
        assertTrue(initializer.matcher(output.substring(0, started)).find(), "the log has another form");
        assertEquals(
                List.of(),
                initializer
                        .matcher(output.substring(started))
                        .results()
                        .map(found -> found.group(1))
                        .toList());
    }

    @Test
    void noConcatenationIsLeftToBeLinkedWithAFullHeap() throws Exception {
        try (InputStream code = Reporter.class.getResourceAsStream("Reporter.class")) {
            assertFalse(new String(code.readAllBytes(), StandardCharsets.ISO_8859_1).contains("StringConcatFactory"));
        }
    }

    static final class Outliving {
        static final int TRACES = 50;

        private Outliving() {}

        public static void main(String[] arguments) throws Exception {
            AtomicInteger told = new AtomicInteger();
            Qlog qlog = lossless()
                    .directory(Path.of(arguments[0]))
                    .compression(Codec.BROTLI)
                    .flushInterval(Duration.ofMillis(50))
                    .maxAge(Duration.ofHours(1))
                    .onFileFinished(file -> told.incrementAndGet())
                    .start();
            writeTrace(qlog, -1, Traffic.LONG_TRACE);
            Trace[] traces = openMany(qlog, TRACES).toArray(Trace[]::new);
            Arrays.stream(traces).forEach(trace -> logPackets(trace, 0, 10));
            flush(qlog);
            Host.print("threadsBefore", agentThreads().size());

            Heap.keepFull(1);
            for (Trace trace : traces) {
                logPackets(trace, 10, 20);
                trace.close();
            }
            Heap.keepFull(12);
            Heap.free();

            Await.until("the files are finished unasked", () -> told.get() == TRACES + 1);
            Host.print("threadsAfter", agentThreads().size());
            qlog.close();
            Host.print("told", told.get());
            Host.print("dropped", qlog.stats().eventsDropped());
        }
    }

    static final class Calling {
        /** More than the ring holds. */
        static final int PACKETS = 3000;

        private Calling() {}

        public static void main(String[] arguments) throws Exception {
            CustomEventType custom = Extension.register("urn:example").event("example:event", Importance.CORE);
            Qlog qlog = lossless()
                    .directory(Path.of(arguments[0]))
                    .memoryBytes(Traffic.LEAST_MEMORY)
                    .overflow(Overflow.valueOf(arguments[1]))
                    .start();
            Trace trace = open(qlog, 1);
            Trace other = open(qlog, 2);
            byte[] id = Traffic.odcid(2);
            ByteBuffer buffer = ByteBuffer.allocateDirect(16);
            String text = "x".repeat(1000);
            loadTypesOfTheApi();
            // Or what the housekeeper frees as it starts would make room.
            ObjectName bean = new ObjectName("io.github.qlog4j:type=Traffic,id=1");
            Await.until(
                    "the agent has started",
                    () -> ManagementFactory.getPlatformMBeanServer().isRegistered(bean));
            // Begun in time, so that this very first record is claimed, copied and published with a full heap.
            PacketSent first = trace.quic().packetSent(PacketType.ONE_RTT).packetNumber(0);

            Heap.keepFull(3);
            first.dcid(id).scid(buffer).tuple(text).log();
            logPackets(trace, 1, PACKETS);
            Heap.fill();
            trace.quic().keyDiscarded(KeyType.CLIENT_INITIAL_SECRET).log();
            trace.custom(custom).log();
            trace.setLevel(null);
            trace.keep();
            other.setOdcid(id);
            other.close();
            // The agent's threads may free a little at any moment, and one call at least must find no room.
            for (boolean hadRoom = true; hadRoom; Heap.fill()) {
                Trace late = qlog.openTrace(id, VantagePoint.CLIENT);
                hadRoom = late.isOpen();
                late.close();
            }
            qlog.newTrace(VantagePoint.CLIENT).odcid(id).title(text).open().close();
            qlog.flush(Duration.ZERO);
            Heap.free();

            flush(qlog);
            logPackets(trace, PACKETS, PACKETS + 10);
            qlog.close();

            Host.print("written", qlog.stats().eventsWritten());
            Host.print("dropped", qlog.stats().eventsDropped());
        }

        /** What the host itself would have to load for its calls is not the agent's business. */
        private static void loadTypesOfTheApi() {
            Trace disabled = Qlog.disabled().openTrace(null, VantagePoint.CLIENT);
            logPackets(disabled, 0, 1);
            disabled.close();
        }
    }

    static final class Closing {
        private Closing() {}

        public static void main(String[] arguments) throws Exception {
            Qlog qlog = lossless().directory(Path.of(arguments[0])).start();
            List<Trace> traces = openMany(qlog, 100);
            traces.forEach(trace -> logPackets(trace, 0, 5));
            flush(qlog);
            AtomicBoolean full = new AtomicBoolean();
            Thread relief = new Thread(() -> {
                while (!full.get() || !FullHeap.isAwaited()) {
                    LockSupport.parkNanos(10_000_000);
                }
                Heap.free();
            });
            var unused = FullHeap.isAwaited();
            relief.start();

            Heap.keepFull(1);
            full.set(true);
            qlog.close();

            Host.print("finishedAtReturn", qlog.stats().filesFinished());
            Host.keepReachable(traces);
        }
    }

    static final class Streaming {
        private Streaming() {}

        public static void main(String[] arguments) throws Exception {
            AtomicInteger writes = new AtomicInteger();
            AtomicBoolean failed = new AtomicBoolean();
            try (OutputStream out = new FileOutputStream(arguments[0]) {
                        @Override
                        public void write(byte[] bytes, int offset, int length) throws IOException {
                            if (writes.incrementAndGet() >= 2 && !failed.get()) {
                                Heap.fill();
                            }
                            try {
                                super.write(Arrays.copyOfRange(bytes, offset, offset + length));
                            } catch (OutOfMemoryError e) {
                                failed.set(true);
                                throw e;
                            }
                        }
                    };
                    Qlog qlog = lossless().stream(out).start()) {
                // Linked now, while there is heap for it.
                var unused = failed.get();
                LockSupport.parkNanos(1);
                Trace trace = open(qlog, 1);
                logPackets(trace, 0, 1000);
                while (!failed.get()) {
                    LockSupport.parkNanos(10_000_000);
                }
                // Long enough for the agent to find that the heap is still full.
                LockSupport.parkNanos(200_000_000);
                Heap.free();
                trace.close();
            }
        }
    }

    static final class Flapping {
        private static volatile boolean over;

        private Flapping() {}

        public static void main(String[] arguments) throws Exception {
            Path directory = Path.of(arguments[0]);
            Form form = new Form(Codec.valueOf(arguments[1]), Format.valueOf(arguments[2]));
            QlogWriter writer =
                    form.applyTo(lossless()).flushInterval(Duration.ofMillis(1)).mode(Mode.valueOf(arguments[4]));
            if (arguments[4].equals(Mode.ON_DEMAND.name())) {
                writer.segmentAge(Duration.ofMillis(5));
            }
            Qlog qlog = (Boolean.parseBoolean(arguments[3])
                            ? writer.file(directory.resolve("all" + form.extension()))
                            : writer.directory(directory))
                    .start();
            writeTrace(qlog, -1, 1);
            flush(qlog);
            Thread hog = new Thread(() -> {
                for (int round = 0; round < 8; round++) {
                    Heap.fill();
                    LockSupport.parkNanos(round % 4 * 20_000_000L);
                    Heap.free();
                    LockSupport.parkNanos(60_000_000);
                }
                over = true;
            });
            Trace[] traces = new Trace[20];
            ByteBuffer id = ByteBuffer.allocate(Integer.BYTES);
            byte[] odcid = id.array();
            id.putInt(0, 0);
            long logged = 1;
            hog.start();
            for (int step = 0; !over; step++) {
                Trace trace = traces[step % traces.length];
                if (trace != null && trace.isOpen()) {
                    logPackets(trace, 0, 5);
                    logged += 5;
                }
                if (trace == null || step % 3 == 0) {
                    if (trace != null) {
                        trace.close();
                    }
                    id.putInt(0, step);
                    traces[step % traces.length] = qlog.openTrace(odcid, VantagePoint.SERVER);
                }
                LockSupport.parkNanos(200_000);
            }
            flush(qlog);
            long dropped = qlog.stats().eventsDropped();
            writeTrace(qlog, -2, Traffic.LONG_TRACE);
            qlog.close();
            Host.print("logged", logged + Traffic.LONG_TRACE);
            Host.print("written", qlog.stats().eventsWritten());
            Host.print("dropped", qlog.stats().eventsDropped());
            Host.print("droppedAfterwards", qlog.stats().eventsDropped() - dropped);
            Host.print("unexplained", qlog.stats().eventsDropped(DropCause.CLOSED));
            Host.print("waits", FullHeap.waits());
            Host.keepReachable(traces);
        }
    }

    /** Goes through as much of the agent as it can. */
    static final class Working {
        private Working() {}

        public static void main(String[] arguments) throws Exception {
            Path directory = Path.of(arguments[0]);
            Files.writeString(
                    directory.resolve("0a_server.0123456789abcdef-1.sqlog.part"), "\u001e{\"qlog_version\":\"0.3\"}\n");
            Files.writeString(directory.resolve(".writer-0123456789abcdef.lock"), "");
            CustomEventType custom = Extension.register("urn:example").event("example:event", Importance.CORE);
            MemorySink sink = new MemorySink();
            Qlog qlog = lossless()
                    .directory(directory)
                    .compression(Codec.valueOf(arguments[1]))
                    .maxDirectoryBytes(32 << 10)
                    .maxTraceBytes(1 << 20)
                    .sink(sink)
                    .onFileFinished(file -> {})
                    .start();
            Qlog toFile = lossless()
                    .file(directory.resolve("all.qlog"))
                    .mode(Mode.ON_ERROR)
                    .start();
            Path segments = Files.createDirectory(directory.resolve("segments"));
            Files.writeString(segments.resolve("20260101T000000Z_0123456789abcdef-1-00000001.qseg.part"), "QLJ");
            Qlog onDemand = lossless()
                    .directory(segments)
                    .mode(Mode.ON_DEMAND)
                    .maxDirectoryBytes(64 << 10)
                    .start();
            Host.print("started", 1);
            sink.refuse("away");
            for (Qlog agent : List.of(qlog, toFile, onDemand)) {
                Trace trace = agent.newTrace(VantagePoint.SERVER)
                        .commonField("n", 1)
                        .commonField("b", true)
                        .title("t")
                        .open();
                trace.quic()
                        .connectionClosed()
                        .connectionError(1)
                        .trigger(CloseTrigger.ERROR)
                        .log();
                trace.http3()
                        .frameCreated(0, Http3FrameType.HEADERS)
                        .header("cookie", "c")
                        .log();
                trace.custom(custom).field(custom.name(), 0.5).log();
                trace.quic().keyUpdated((KeyType) null).log();
                logPackets(trace, 0, 2 * Traffic.LONG_TRACE);
                trace.isEnabled(EventType.LOGLEVEL_INFO);
                trace.setLevel(Level.OFF);
                trace.qpack().stateUpdated(Initiator.LOCAL).log();
                flush(agent);
            }
            Files.move(directory.resolve("all.qlog"), directory.resolve("old.qlog"));
            qlog.close();
            toFile.close();
            onDemand.close();
        }
    }
}
