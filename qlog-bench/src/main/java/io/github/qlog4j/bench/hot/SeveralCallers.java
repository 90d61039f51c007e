package io.github.qlog4j.bench.hot;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.bench.load.Drive;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.DirectoryContents;
import io.github.qlog4j.bench.measure.ScratchDirectory;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Each caller's time for a packet while others log too, into one ring or into one each. JMH's {@code -t} sets how many
 * they are; with fewer cores than callers and consumers, the time includes waiting for one.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SeveralCallers.BATCH)
@Fork(
        value = 1,
        jvmArgsPrepend = {"-Xms384m", "-XX:+AlwaysPreTouch"})
@Threads(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class SeveralCallers {
    /** Those of sixteen callers fit the default ring. */
    static final int BATCH = 4096;

    /** The agent that all callers share. */
    @State(Scope.Benchmark)
    public static class Agent {
        @Param({"1", "2"})
        public int rings;

        private final LongAdder calls = new LongAdder();
        private ScratchDirectory scratch;
        private Qlog qlog;

        @Setup
        public void start() {
            scratch = new ScratchDirectory();
            qlog = QlogWriter.builder()
                    .directory(scratch.directory())
                    .compression(Codec.ZSTD)
                    .threads(rings)
                    .memoryBytes(rings * (64L << 20))
                    .start();
        }

        @TearDown
        public void finish() throws IOException {
            try (ScratchDirectory files = scratch) {
                qlog.close();
                Drive.requireNoLoss(qlog.stats());
                BenchmarkFailure.requireAll(
                        "qlog4j",
                        calls.sum(),
                        DirectoryContents.of(files.directory()).qlogEvents());
            }
        }
    }

    /** One thread, with a trace that it has opened itself. */
    @State(Scope.Thread)
    public static class Caller {
        private Trace trace;
        private long number;

        @Setup
        public void open(Agent agent) {
            trace = agent.qlog.openTrace(null, VantagePoint.SERVER);
        }

        /** Outside the timing, so that no call finds the ring full. */
        @TearDown(Level.Invocation)
        public void awaitRoom(Agent agent) {
            agent.calls.add(BATCH);
            while (agent.qlog.stats().ringUsedBytes() > 1 << 20) {
                Target.spin(Target.POLL_NANOS);
            }
        }
    }

    @Benchmark
    public void streamPacket(Caller caller) {
        for (int i = 0; i < BATCH; i++) {
            Shapes.streamPacket(caller.trace, caller.number++).log();
        }
    }
}
