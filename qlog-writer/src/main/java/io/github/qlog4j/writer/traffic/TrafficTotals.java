package io.github.qlog4j.writer.traffic;

import io.github.qlog4j.api.TrafficStats;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An agent's traffic figures, of which each consumer counts a part. Safe for any thread. */
public final class TrafficTotals {
    private final List<TrafficCounter> counters = new CopyOnWriteArrayList<>();
    private boolean ended;

    /** For a consumer that is being put together. */
    public TrafficCounter newCounter() {
        TrafficCounter counter = new TrafficCounter();
        counters.add(counter);
        return counter;
    }

    /** The first call makes the consumers count. */
    public synchronized TrafficStats snapshot() {
        long[] sums = new long[TrafficFigures.COUNT];
        for (TrafficCounter counter : counters) {
            if (!ended) {
                counter.begin();
            }
            counter.addTo(sums);
        }
        return new TrafficFigures(sums);
    }

    /** Keeps the figures and frees the rest. It allocates nothing. */
    public synchronized void end() {
        ended = true;
        for (int i = 0; i < counters.size(); i++) {
            counters.get(i).end();
        }
    }
}
