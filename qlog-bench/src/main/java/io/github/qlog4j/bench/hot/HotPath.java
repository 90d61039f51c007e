package io.github.qlog4j.bench.hot;

import static io.github.qlog4j.bench.hot.Target.BATCH;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The caller's time for one event, beside the floor and the peers. The GC profiler counts all threads, so its figure
 * includes the consumer and the draining between batches. The heap is touched beforehand, so that nobody is charged
 * with page faults.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(BATCH)
@Fork(
        value = 1,
        jvmArgsPrepend = {"-Xms384m", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class HotPath {
    /** An ACK with three ranges takes twice the room. */
    private static final int ACK_BATCH = BATCH / 2;

    @Benchmark
    public void floor(FloorTarget floor) {
        floor.batch(BATCH, floor::streamPacket);
    }

    @Benchmark
    public void floorCallersTime(FloorTarget floor) {
        long start = System.nanoTime();
        floor.batch(BATCH, number -> floor.publish(number, timeOf(start, number)));
    }

    @Benchmark
    public void streamPacket(AgentTarget agent) {
        agent.batch(BATCH, agent::streamPacket);
    }

    @Benchmark
    public void streamPacketCallersTime(AgentTarget agent) {
        long start = System.nanoTime();
        agent.batch(BATCH, number -> Shapes.streamPacket(agent.trace, number).log(timeOf(start, number)));
    }

    @Benchmark
    @OperationsPerInvocation(ACK_BATCH)
    public void ackPacket(AgentTarget agent) {
        agent.batch(ACK_BATCH, number -> Shapes.ackPacket(agent.trace, number).log());
    }

    @Benchmark
    @OperationsPerInvocation(ACK_BATCH)
    public void ackPacketCallersTime(AgentTarget agent) {
        long start = System.nanoTime();
        agent.batch(ACK_BATCH, number -> Shapes.ackPacket(agent.trace, number).log(timeOf(start, number)));
    }

    @Benchmark
    public void metrics(AgentTarget agent) {
        agent.batch(BATCH, number -> Shapes.metrics(agent.trace, number).log());
    }

    @Benchmark
    public void metricsCallersTime(AgentTarget agent) {
        long start = System.nanoTime();
        agent.batch(BATCH, number -> Shapes.metrics(agent.trace, number).log(timeOf(start, number)));
    }

    @Benchmark
    public void jfr(JfrTarget jfr) {
        jfr.batch(BATCH, jfr::streamPacket);
    }

    @Benchmark
    public void log4j(Log4jTarget log4j) {
        log4j.batch(BATCH, log4j::streamPacket);
    }

    private static long timeOf(long start, long number) {
        return start + (number & (BATCH - 1)) * 16;
    }
}
