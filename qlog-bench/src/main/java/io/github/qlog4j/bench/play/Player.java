package io.github.qlog4j.bench.play;

import io.github.qlog4j.bench.contender.Contender;
import io.github.qlog4j.bench.contender.Contender.Connection;
import io.github.qlog4j.bench.measure.Usage;
import io.github.qlog4j.bench.script.Bookends;
import io.github.qlog4j.bench.script.Occurrence;
import io.github.qlog4j.bench.script.Script;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/** Plays a workload to a contender, once. The thread that calls {@link #play()} is one of those that log. */
public final class Player {
    private static final int PROGRESS_STEP = 1 << 14;

    private final Workload workload;
    private final Contender contender;
    private final SplittableRandom odcids = new SplittableRandom();
    private final AtomicLong logged = new AtomicLong();
    private final AtomicLong steadyEvents = new AtomicLong();
    private final AtomicLong steadyBytes = new AtomicLong();

    public Player(Workload workload, Contender contender) {
        this.workload = workload;
        this.contender = contender;
    }

    /** About how many events are logged so far. For any thread. */
    public long logged() {
        return logged.get();
    }

    public RunResult play() throws IOException {
        Map<Long, Usage> others = Usage.ofOtherThreads();
        long cpu = -Usage.cpuNanosOfThisThread();
        long start = System.nanoTime();
        for (int wave = 0; wave < workload.waves(); wave++) {
            cpu += playWave((long) wave * workload.connections());
        }
        contender.drain();
        long wall = System.nanoTime() - start;
        cpu += Usage.cpuNanosOfThisThread();
        return new RunResult(
                logged.get(),
                wall,
                cpu,
                Usage.ofOtherThreadsSince(others),
                (double) steadyBytes.get() / steadyEvents.get());
    }

    /** Returns the CPU time of the further threads. */
    private long playWave(long firstConnection) throws IOException {
        List<Share> shares = new ArrayList<>();
        for (long thread = 0; thread < workload.threads(); thread++) {
            long from = workload.connections() * thread / workload.threads();
            long to = workload.connections() * (thread + 1) / workload.threads();
            shares.add(new Share(firstConnection + from, (int) (to - from)));
        }
        List<Caller> callers =
                shares.stream().skip(1).map(share -> new Caller(share::play)).toList();
        callers.forEach(Caller::start);
        shares.get(0).play();
        long cpu = 0;
        for (Caller caller : callers) {
            cpu += caller.awaitCpuNanos();
        }
        for (Share share : shares) {
            share.close();
        }
        return cpu;
    }

    /** The connections of one thread. */
    private final class Share {
        private final Connection[] connections;
        private final int[] positions;
        private final long[] times;
        private long unreported;

        Share(long first, int count) throws IOException {
            connections = new Connection[count];
            positions = new int[count];
            times = new long[count];
            for (int i = 0; i < count; i++) {
                byte[] odcid = new byte[8];
                odcids.nextBytes(odcid);
                connections[i] = contender.open(odcid);
                positions[i] = workload.entranceOf(first + i);
            }
        }

        void play() throws IOException {
            int events = workload.events();
            int steadyFrom = events / 2;
            int steadyTo = Math.max(steadyFrom + 1, events - 1);
            playTurns(0, steadyFrom);
            long before = Usage.bytesAllocatedByThisThread();
            playTurns(steadyFrom, steadyTo);
            long allocated = Usage.bytesAllocatedByThisThread() - before;
            playTurns(steadyTo, events);
            steadyBytes.addAndGet(allocated);
            steadyEvents.addAndGet((long) (steadyTo - steadyFrom) * connections.length);
            logged.addAndGet(unreported);
        }

        void close() throws IOException {
            for (Connection connection : connections) {
                connection.close();
            }
        }

        private void playTurns(int from, int to) throws IOException {
            for (int turn = from; turn < to; turn++) {
                if (workload.bookends() && (turn == 0 || turn == workload.events() - 1)) {
                    logToAll(turn == 0 ? Bookends.STARTED : Bookends.CLOSED);
                } else {
                    advanceAll();
                }
                unreported += connections.length;
                if (unreported >= PROGRESS_STEP) {
                    logged.addAndGet(unreported);
                    unreported = 0;
                }
            }
        }

        private void logToAll(Occurrence event) throws IOException {
            for (int i = 0; i < connections.length; i++) {
                connections[i].log(event, times[i]);
            }
        }

        private void advanceAll() throws IOException {
            Script script = workload.script();
            for (int i = 0; i < connections.length; i++) {
                int position = positions[i];
                times[i] += script.pauseNanos(position);
                connections[i].log(script.event(position), times[i]);
                positions[i] = position + 1 == script.size() ? 0 : position + 1;
            }
        }
    }
}
