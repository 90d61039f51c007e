package io.github.qlog4j.bench.hot;

import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.Usage;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Something that takes calls on one thread and consumes them on another. It gets them in batches that fit its buffer
 * and drains between batches, outside the timing, so no call waits and none is dropped.
 */
@State(Scope.Thread)
public abstract class Target {
    /** Three quarters of the default ring, at 96 bytes an event. */
    public static final int BATCH = 1 << 16;

    static final long POLL_NANOS = 100_000;

    private static final int BURST = 256;
    private static final int SETTLING_ITERATIONS = 12;

    private int iterations;
    private long calls;

    @Setup(Level.Trial)
    public abstract void start() throws IOException;

    /** A batch is over in milliseconds, so the compiler is given time to catch up, a few times during the warm-up. */
    @Setup(Level.Iteration)
    public void settle() {
        if (++iterations <= SETTLING_ITERATIONS && iterations % 4 == 0) {
            Usage.awaitIdleProcess();
        }
    }

    /** Waits until the consumer has taken everything. */
    @TearDown(Level.Invocation)
    public abstract void drain();

    /** Stops, and fails if an event is missing from the output. */
    @TearDown(Level.Trial)
    public void finish() throws IOException {
        BenchmarkFailure.requireAll(getClass().getName(), calls, stopAndCount());
    }

    /** Logs a sent packet with one STREAM frame, at the present time. */
    abstract void streamPacket(long number);

    abstract long stopAndCount() throws IOException;

    /** Waits as a busy server thread would. One that slept would come to share its core with the consumer. */
    static void spin(long nanos) {
        for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {
            Thread.onSpinWait();
        }
    }

    final void call(LongConsumer call) {
        call.accept(calls++);
    }

    final void batch(int size, LongConsumer call) {
        for (int i = 0; i < size / BURST; i++) {
            burst(call);
        }
    }

    /** A method of its own, so that it is called often enough to be fully compiled within a few batches. */
    private void burst(LongConsumer call) {
        long first = calls;
        for (int i = 0; i < BURST; i++) {
            call.accept(first + i);
        }
        calls = first + BURST;
    }
}
