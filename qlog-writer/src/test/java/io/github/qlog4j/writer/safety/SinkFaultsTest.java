package io.github.qlog4j.writer.safety;

import static io.github.qlog4j.writer.safety.Checks.assertBalanced;
import static io.github.qlog4j.writer.safety.Checks.assertGapsMarked;
import static io.github.qlog4j.writer.safety.Checks.assertPackets;
import static io.github.qlog4j.writer.safety.Traffic.flush;
import static io.github.qlog4j.writer.safety.Traffic.logPacket;
import static io.github.qlog4j.writer.safety.Traffic.logPackets;
import static io.github.qlog4j.writer.safety.Traffic.open;
import static io.github.qlog4j.writer.safety.Traffic.openMany;
import static io.github.qlog4j.writer.safety.Traffic.writeTrace;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.testing.Await;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.SinkContext;
import io.github.qlog4j.writer.sink.TraceSink;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sinks, listeners and loggers of the application that throw. */
class SinkFaultsTest extends Fixture {
    private final MemorySink sink = new MemorySink();

    @ParameterizedTest
    @ValueSource(
            classes = {
                IllegalStateException.class,
                OutOfMemoryError.class,
                StackOverflowError.class,
                NoClassDefFoundError.class
            })
    void whateverASinkThrowsHarmsOneTraceAtMost(Class<? extends Throwable> kind) throws Exception {
        Throwable thrown = kind.getConstructor(String.class).newInstance("broken");
        sink.guard = piece -> {
            if (piece.fileName().startsWith(Traffic.stem(2))) {
                if (thrown instanceof Error error) {
                    throw error;
                }
                throw (RuntimeException) thrown;
            }
        };
        Qlog qlog = start(lossless().sink(sink));
        List<Trace> traces = openMany(qlog, 4);
        for (int round = 0; round < 3; round++) {
            for (Trace trace : traces) {
                logPacket(trace, round);
            }
            flush(qlog);
        }
        qlog.close();

        IntStream.of(0, 1, 3).forEach(id -> assertPackets(3, sink.traceOf(id)));
        assertEquals(3, qlog.stats().eventsDropped(DropCause.WRITE_FAILED));
        assertBalanced(12, qlog.stats());
        assertWarnedOnce(MemorySink.class.getName(), "broken");
        assertEquals(List.of("qlog4j closed with 4 faults; 3 of 12 events were dropped"), summaries);
    }

    @ParameterizedTest
    @ValueSource(longs = {1L << 30, Long.MAX_VALUE})
    void sinksFailApartAndEachMarksItsOwnGaps(long maxTraceBytes) {
        MemorySink other = new MemorySink();
        Qlog qlog = start(toDirectory().maxTraceBytes(maxTraceBytes).sink(sink).sink(other));
        Trace trace = open(qlog, 1);
        Random random = new Random(1);
        long[] refused = new long[2];
        List<MemorySink> sinks = List.of(sink, other);
        for (int round = 0; round < 60; round++) {
            for (int i = 0; i < sinks.size(); i++) {
                sinks.get(i).accept();
                if (round == i || random.nextInt(3) == 0) {
                    sinks.get(i).refuse("away");
                    refused[i] += 5;
                }
            }
            logPackets(trace, 5 * round, 5 * round + 5);
            flush(qlog);
        }
        sinks.forEach(MemorySink::accept);
        qlog.close();

        assertPackets(300, fileOf(1));
        assertEquals(refused[0], assertGapsMarked(300, sink.traceOf(1)));
        assertEquals(refused[1], assertGapsMarked(300, other.traceOf(1)));
        assertEquals(refused[0] + refused[1], qlog.stats().eventsLostBySinks());
        assertEquals(300, qlog.stats().eventsWritten());
    }

    @Test
    void aTraceThatClosesDuringAFaultGetsItsEndAfterIt() throws Exception {
        Qlog qlog = start(lossless().sink(sink));
        try (Trace trace = open(qlog, 1)) {
            logPackets(trace, 0, 5);
            flush(qlog);
            sink.refuse("away");
            logPackets(trace, 5, 9);
        }
        flush(qlog);
        sink.accept();

        Await.until("the last piece comes unasked", () -> sink.writes.get() == 2);
        assertEquals(4, assertGapsMarked(9, sink.traceOf(1)));
    }

    @Test
    void aLoggerThatThrowsAnErrorCostsNoOtherSinkItsEvents() {
        onReport = () -> {
            throw new AssertionError("the host's logging is broken");
        };
        MemorySink healthy = new MemorySink();
        sink.refuse("away");
        Qlog qlog = start(lossless().sink(sink).sink(healthy));
        writeTrace(qlog, 1, 5);
        qlog.close();

        assertEquals(1, healthy.writes.get());
        assertPackets(5, healthy.traceOf(1));
        assertEquals(1, qlog.stats().errors());
    }

    @Test
    void aSinkThatFailsToFlushAndCloseHarmsNeitherTheCallerNorTheNextSink() {
        Sink broken = new Sink() {
            @Override
            public TraceSink open() {
                return piece -> Thread.currentThread().interrupt();
            }

            @Override
            public boolean flush(Duration timeout) {
                throw new AssertionError("cannot flush");
            }

            @Override
            public void close(Duration timeout) {
                Thread.currentThread().interrupt();
                throw new AssertionError("cannot close");
            }
        };
        Qlog qlog = start(toDirectory().sink(broken).sink(sink).onFileFinished(file -> {}));
        writeTrace(qlog, 1, 5);
        assertFalse(qlog.flush(Traffic.PATIENCE));
        writeTrace(qlog, 2, 5);
        qlog.close();

        assertPackets(5, fileOf(2));
        assertEquals(1, sink.closes.get());
        assertEquals(2, warnings.size(), warnings::toString);
        assertEquals(List.of(), agentThreads());
    }

    @Test
    void aSinkMayFailWithAnIoExceptionAtEachStep() {
        AtomicBoolean firstOpen = new AtomicBoolean(true);
        Sink shaky = new Sink() {
            @Override
            public TraceSink open() throws IOException {
                if (firstOpen.getAndSet(false)) {
                    throw new IOException("cannot open");
                }
                return sink.open();
            }

            @Override
            public boolean flush(Duration timeout) throws IOException {
                throw new IOException("cannot flush");
            }

            @Override
            public void close(Duration timeout) throws IOException {
                throw new IOException("cannot close");
            }
        };
        Sink stillborn = new Sink() {
            @Override
            public void start(SinkContext context) throws IOException {
                throw new IOException("cannot start");
            }

            @Override
            public TraceSink open() {
                throw new AssertionError("a sink that is left out");
            }
        };
        Qlog qlog = start(lossless().sink(stillborn).sink(shaky));
        Trace trace = open(qlog, 1);
        logPackets(trace, 0, 5);
        assertFalse(qlog.flush(Traffic.PATIENCE));
        logPackets(trace, 5, 8);
        qlog.close();

        assertEquals(5, assertGapsMarked(8, sink.traceOf(1)));
        assertEquals(
                List.of("start", "open", "flush", "close"),
                warnings.stream().map(text -> text.replaceAll(".* ", "")).toList());
    }

    @Test
    void aListenerThatHangsOrThrowsHoldsUpNoFile() throws Exception {
        CompletableFuture<Void> released = new CompletableFuture<>();
        Qlog qlog = start(toDirectory().onFileFinished(file -> {
            released.join();
            throw new AssertionError("cannot ship");
        }));
        IntStream.range(0, 5).forEach(id -> writeTrace(qlog, id, 1));
        Await.until("all files are finished", () -> qlog.stats().filesFinished() == 5);
        released.complete(null);
        flush(qlog);

        assertEquals(5, qlog.stats().errors());
        assertWarnedOnce("listener", "cannot ship");
    }
}
