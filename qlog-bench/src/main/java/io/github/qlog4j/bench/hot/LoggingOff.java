package io.github.qlog4j.bench.hot;

import io.github.qlog4j.api.Level;
import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.writer.QlogWriter;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A whole chain of calls for a packet that is not logged, beside one read of the clock. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class LoggingOff {
    private final Qlog agent = QlogWriter.builder().stream(OutputStream.nullOutputStream())
            .level(Level.OFF)
            .start();
    private final Trace ofAgent = agent.openTrace(new byte[8], VantagePoint.SERVER);
    private final Trace ofNoOp = Qlog.disabled().openTrace(new byte[8], VantagePoint.SERVER);
    private long number;

    @Benchmark
    public long clock() {
        return System.nanoTime();
    }

    /** An agent runs, and could be turned on at any moment. */
    @Benchmark
    public void levelOff() {
        Shapes.streamPacket(ofAgent, number++).log();
    }

    @Benchmark
    public void noDestination() {
        Shapes.streamPacket(ofNoOp, number++).log();
    }

    @TearDown
    public void stop() {
        agent.close();
    }
}
