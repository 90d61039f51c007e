package io.github.qlog4j.bench.play;

import io.github.qlog4j.bench.contender.Contender;
import io.github.qlog4j.bench.contender.Contender.Connection;
import io.github.qlog4j.bench.measure.ProcessCpu;
import io.github.qlog4j.bench.measure.Usage;
import io.github.qlog4j.bench.script.Script;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/** Plays a script to a contender at a {@link Pace}, once, on the calling thread. Every event gets the present time. */
public final class PacedPlayer {
    /** Events come in bursts, as from an event loop, so that sleeping does not cost more than logging. */
    private static final int BURST = 200;

    private final Pace pace;
    private final Script script;
    private final Contender contender;
    private final SplittableRandom random = new SplittableRandom(1);

    /**
     * What a run took.
     *
     * @param loggingNanos from the first event to the last, which is more than was asked if the contender held the
     *     caller up
     * @param cpuNanos of the whole process, from the first opening until the last byte was written
     */
    public record Result(long loggingNanos, long callerCpuNanos, long cpuNanos) {}

    private final class Open {
        final Connection connection = contender.open(
                ByteBuffer.allocate(Long.BYTES).putLong(random.nextLong()).array());
        final long openedAt = System.nanoTime();
        int position = random.nextInt(script.size());
        int left;

        Open(int events) throws IOException {
            left = events;
        }
    }

    public PacedPlayer(Pace pace, Script script, Contender contender) {
        this.pace = pace;
        this.script = script;
        this.contender = contender;
    }

    public Result play() throws IOException {
        long cpu = -ProcessCpu.nanos();
        long callerCpu = -Usage.cpuNanosOfThisThread();
        Open[] all = new Open[pace.connections()];
        for (int i = 0; i < all.length; i++) {
            // Short ones begin at all ages, or they would all close together.
            all[i] = new Open(
                    pace.eventsOfConnection() == Pace.ENDLESS
                            ? Pace.ENDLESS
                            : 1 + random.nextInt(pace.eventsOfConnection()));
        }
        long start = System.nanoTime();
        for (long event = 0; event < pace.totalEvents(); event++) {
            if (event % BURST == 0) {
                LockSupport.parkNanos(start + event * 1_000_000_000 / pace.eventsPerSecond() - System.nanoTime());
            }
            logToOneOf(all);
        }
        long logging = System.nanoTime() - start;
        for (Open open : all) {
            open.connection.close();
        }
        contender.drain();
        return new Result(logging, callerCpu + Usage.cpuNanosOfThisThread(), cpu + ProcessCpu.nanos());
    }

    private void logToOneOf(Open[] all) throws IOException {
        int index = random.nextInt(all.length);
        Open open = all[index];
        open.connection.log(script.event(open.position), System.nanoTime() - open.openedAt);
        open.position = open.position + 1 == script.size() ? 0 : open.position + 1;
        if (--open.left == 0) {
            open.connection.close();
            all[index] = new Open(pace.eventsOfConnection());
        }
    }
}
