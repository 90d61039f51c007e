package io.github.qlog4j.writer.vocabulary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.http3.Http3FrameType;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.codegen.model.SetterCall;
import io.github.qlog4j.testing.Child;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Mode;
import io.github.qlog4j.writer.option.Overflow;
import io.github.qlog4j.writer.option.Redaction;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.lang.model.element.ExecutableElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts the bytes that logging allocates, in a JVM where escape analysis cannot hide any. */
public class AllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @TempDir
    Path directory;

    @Test
    void noMethodOfAnyEventAllocatesOnTheCallingThread() {
        assertEquals("on 0, off 0, no-op 0", measure("caller"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NONE", "GZIP", "ZSTD", "ON_DEMAND"})
    void theConsumerAllocatesUnderOneByteAnEvent(String codec) {
        double bytes = Double.parseDouble(measure(codec));

        assertTrue(bytes < 1, bytes + " bytes an event");
    }

    private String measure(String what) {
        Child.Result result = Child.java(
                        AllocationTest.class, List.of("-XX:-DoEscapeAnalysis"), what, directory.toString())
                .run();
        assertEquals(0, result.status(), result.output());
        return result.output().strip();
    }

    public static void main(String[] arguments) throws Throwable {
        QlogWriter writer =
                QlogWriter.builder().directory(Path.of(arguments[1])).overflow(Overflow.BLOCK);
        System.out.println(
                arguments[0].equals("caller")
                        ? ofCaller(writer.redaction(Redaction.NONE).compression(Codec.ZSTD))
                        : ofConsumer(
                                arguments[0].equals("ON_DEMAND")
                                        ? writer.mode(Mode.ON_DEMAND)
                                        : writer.compression(Codec.valueOf(arguments[0]))));
    }

    private static String ofCaller(QlogWriter writer) throws Throwable {
        try (Qlog qlog = writer.start();
                Trace trace = qlog.openTrace(new byte[] {1}, VantagePoint.SERVER)) {
            long on = allocatedBy(everyCall(trace));
            assertTrue(qlog.flush(PATIENCE));
            assertTrue(qlog.stats().eventsWritten()
                    > 100L * Declared.VOCABULARY.events().size());
            qlog.setLevel(Level.OFF);
            long off = allocatedBy(everyCall(trace));
            return "on " + on + ", off " + off + ", no-op "
                    + allocatedBy(everyCall(Qlog.disabled().openTrace(null, VantagePoint.SERVER)));
        }
    }

    /** The fewest bytes of several rounds, since the JVM itself allocates now and then as it compiles. */
    private static long allocatedBy(MethodHandle[] steps) throws Throwable {
        long fewest = Long.MAX_VALUE;
        for (int round = 0; round < 40 && (round < 15 || fewest > 0); round++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int repeat = 0; repeat < 8; repeat++) {
                Object builder = null;
                for (MethodHandle step : steps) {
                    builder = (Object) step.invokeExact(builder);
                }
            }
            fewest = Math.min(fewest, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        return fewest;
    }

    /**
     * Each step takes the builder and returns it. Unlike reflection, a handle with its arguments bound boxes nothing.
     */
    private static MethodHandle[] everyCall(Trace trace) throws ReflectiveOperationException {
        Arguments source = new Arguments(new Random(1));
        MethodType step = MethodType.methodType(Object.class, Object.class);
        List<MethodHandle> steps = new ArrayList<>();
        for (DeclaredEvent event : Declared.VOCABULARY.events()) {
            for (ExecutableElement start : event.begin().overloads()) {
                MethodHandle group = MethodHandles.constant(Object.class, Invocation.groupOf(trace, event));
                steps.add(MethodHandles.dropArguments(group, 0, Object.class));
                steps.add(bound(Invocation.draw(event.begin(), start, source)).asType(step));
                for (SetterCall call :
                        start == event.begin().overloads().get(0) ? event.setters() : List.<SetterCall>of()) {
                    for (ExecutableElement overload : call.overloads()) {
                        steps.add(bound(Invocation.draw(call, overload, source)).asType(step));
                    }
                }
                steps.add(MethodHandles.publicLookup()
                        .unreflect(EventBuilder.class.getMethod("log"))
                        .asType(step));
            }
        }
        return steps.toArray(MethodHandle[]::new);
    }

    private static MethodHandle bound(Invocation call) throws IllegalAccessException {
        return MethodHandles.insertArguments(
                MethodHandles.publicLookup().unreflect(call.method()),
                1,
                call.arguments().toArray());
    }

    private static double ofConsumer(QlogWriter writer) {
        int packets = 100_000;
        try (Qlog qlog = writer.start()) {
            List<Trace> traces = new ArrayList<>();
            for (byte id = 0; id < 10; id++) {
                traces.add(qlog.openTrace(new byte[] {id}, VantagePoint.SERVER));
            }
            long consumer = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().equals("qlog4j-consumer-1"))
                    .findFirst()
                    .orElseThrow()
                    .getId();
            logTraffic(qlog, traces, packets);
            long before = THREADS.getThreadAllocatedBytes(consumer);
            logTraffic(qlog, traces, packets);
            long bytes = THREADS.getThreadAllocatedBytes(consumer) - before;
            assertEquals(6L * packets, qlog.stats().eventsWritten());
            traces.forEach(Trace::close);
            return bytes / (3.0 * packets);
        }
    }

    private static void logTraffic(Qlog qlog, List<Trace> traces, int packets) {
        for (int i = 0; i < packets; i++) {
            Trace trace = traces.get(i % traces.size());
            trace.quic()
                    .packetSent(PacketType.ONE_RTT)
                    .packetNumber(i)
                    .streamFrame(0, 1200L * i, 1200, false)
                    .ackFrame()
                    .ackRange(0, i)
                    .log();
            trace.quic().recoveryMetricsUpdated().smoothedRttNanos(1001L * i).log();
            trace.http3()
                    .frameCreated(i, Http3FrameType.HEADERS)
                    .header("cookie", "é")
                    .header(":status", "200")
                    .log();
        }
        assertTrue(qlog.flush(PATIENCE));
    }
}
