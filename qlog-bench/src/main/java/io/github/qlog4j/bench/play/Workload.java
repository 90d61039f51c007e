package io.github.qlog4j.bench.play;

import io.github.qlog4j.bench.script.Script;

/**
 * Connections that take turns, one event at a time. A connection that reaches the end of the script starts it again.
 *
 * @param connections how many are open at once
 * @param events how many each logs
 * @param waves how often a new set of connections follows
 * @param threads how many share the connections; no more than there are connections
 * @param entrances at how many evenly spaced places of the script connections begin
 * @param bookends whether each connection's first and last event say that it started and closed
 */
public record Workload(
        Script script, int connections, int events, int waves, int threads, int entrances, boolean bookends) {
    private static final int FEWEST_ENTRANCES = 10;

    public Workload {
        threads = Math.min(threads, connections);
    }

    /**
     * Enough entrances that all of the script is played, and no more, so that reading it stays in the cache and costs
     * the contenders little.
     */
    public static Workload of(Script script, int connections, int events) {
        return new Workload(
                script, connections, events, 1, 1, Math.max(FEWEST_ENTRANCES, script.size() / events), true);
    }

    public Workload inWaves(int count) {
        return new Workload(script, connections, events, count, threads, entrances, bookends);
    }

    public Workload onThreads(int count) {
        return new Workload(script, connections, events, waves, count, entrances, bookends);
    }

    /** The same connections, cut short so that they log no more than so many events in all. */
    public Workload limitedTo(int total) {
        int each = (int) Math.max(1, Math.min(events, total / totalConnections()));
        return new Workload(script, connections, each, waves, threads, entrances, bookends);
    }

    public long totalConnections() {
        return (long) connections * waves;
    }

    public long totalEvents() {
        return totalConnections() * events;
    }

    int entranceOf(long connection) {
        return (int) (connection * entrances / totalConnections() * script.size() / entrances);
    }
}
