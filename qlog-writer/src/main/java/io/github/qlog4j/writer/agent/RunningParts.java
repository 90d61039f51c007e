package io.github.qlog4j.writer.agent;

import io.github.qlog4j.writer.trace.TraceTable;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** The parts of an agent that runs: all that takes much memory, or holds an object of the host's. */
record RunningParts(
        List<Shard> shards,
        AgentDestinations outputs,
        TraceTable table,
        TraceAdmission admission,
        Housekeeper housekeeper) {
    private static final long POLL_NANOS = 100_000;

    Gauges gauges() {
        return Gauges.of(shards, table.size());
    }

    /** Waits, until a value of {@code System.nanoTime()}, for everything logged so far to be written. */
    boolean flush(long deadline) throws InterruptedException {
        long[] tickets = shards.stream()
                .mapToLong(shard -> shard.consumer().requestFlush())
                .toArray();
        for (int i = 0; i < tickets.length; i++) {
            for (long pause = POLL_NANOS; !shards.get(i).consumer().hasFlushed(tickets[i]); pause += pause / 8) {
                long left = deadline - System.nanoTime();
                if (left <= 0 || Thread.currentThread().isInterrupted() || housekeeper.hasEnded()) {
                    return hasWrittenAll();
                }
                pause = Math.min(pause, 20 * POLL_NANOS);
                LockSupport.parkNanos(Math.min(left, pause));
            }
        }
        return housekeeper.hasEnded() || outputs.flush(deadline);
    }

    /** Whether every consumer has ended with its work done. */
    boolean hasWrittenAll() {
        for (int i = 0; i < shards.size(); i++) {
            if (!shards.get(i).consumer().hasFlushed(Long.MAX_VALUE)) {
                return false;
            }
        }
        return true;
    }
}
