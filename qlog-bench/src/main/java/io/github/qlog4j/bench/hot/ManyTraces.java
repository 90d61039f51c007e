package io.github.qlog4j.bench.hot;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** The caller's time for a packet when each goes to another trace, whose cache lines have gone cold since its last. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Target.BATCH)
@Fork(
        value = 1,
        jvmArgsPrepend = {"-Xms384m", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class ManyTraces {
    /** A real agent with so many open traces. */
    @SuppressWarnings("NullAway.Init") // start() fills the field.
    public static class Crowd extends AgentTarget {
        @Param({"10", "10000", "50000"})
        public int traces;

        private Trace[] open;

        @Override
        public void start() throws IOException {
            super.start();
            open = IntStream.range(0, traces)
                    .mapToObj(id -> qlog.openTrace(
                            ByteBuffer.allocate(Long.BYTES).putLong(id + 1L).array(), VantagePoint.SERVER))
                    .toArray(Trace[]::new);
        }

        /** The order is scattered, so that no prefetcher can follow it. */
        @Override
        void streamPacket(long number) {
            long scattered = number * 0x9E3779B97F4A7C15L;
            scattered = (scattered ^ (scattered >>> 32)) * 0x9E3779B97F4A7C15L;
            Shapes.streamPacket(open[(int) (((scattered >>> 32) * traces) >>> 32)], number / traces)
                    .log();
        }
    }

    @Benchmark
    public void streamPacket(Crowd agent) {
        agent.batch(Target.BATCH, agent::streamPacket);
    }
}
