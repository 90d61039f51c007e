package io.github.qlog4j.bench.hot;

import io.github.qlog4j.bench.measure.Usage;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.HdrHistogram.Histogram;

/**
 * The time from when a call is due, at a fixed rate, until it returns. A stall therefore counts against every call that
 * it holds up, which avoids coordinated omission. Each value includes one more read of the clock.
 */
public final class Latency {
    private static final int WARM_UP_BATCHES = 4;
    private static final int DIGITS = 3;

    private Latency() {}

    /** Nanoseconds for each of so many packets with a STREAM frame, after a fifth as many as a warm-up. */
    public static Histogram measure(Target target, int callsPerSecond, long calls) throws IOException {
        Histogram histogram = new Histogram(TimeUnit.HOURS.toNanos(1), DIGITS);
        LongConsumer call = target::streamPacket;
        target.start();
        for (int i = 0; i < WARM_UP_BATCHES; i++) {
            target.batch(Target.BATCH, call);
            target.drain();
            Usage.awaitIdleProcess();
        }
        pace(target, call, callsPerSecond, calls / 5, histogram);
        Usage.awaitIdleProcess();
        histogram.reset();
        pace(target, call, callsPerSecond, calls, histogram);
        target.finish();
        return histogram;
    }

    private static void pace(Target target, LongConsumer call, int callsPerSecond, long calls, Histogram histogram) {
        double period = 1e9 / callsPerSecond;
        long start = System.nanoTime();
        for (long i = 1; i <= calls; i++) {
            histogram.recordValue(callAt(start + (long) (i * period), target, call));
        }
    }

    private static long callAt(long due, Target target, LongConsumer call) {
        while (System.nanoTime() - due < 0) {
            // No pause hint: it would make the call late.
        }
        target.call(call);
        return System.nanoTime() - due;
    }
}
