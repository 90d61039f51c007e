package io.github.qlog4j.writer.agent;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.api.QlogStats;
import io.github.qlog4j.writer.report.Counter;
import io.github.qlog4j.writer.report.Counters;
import java.util.EnumMap;
import java.util.Map;

/** The counters and gauges of an agent, copied. */
final class StatsSnapshot implements QlogStats {
    private final Map<Counter, Long> counts = new EnumMap<>(Counter.class);
    private final Map<DropCause, Long> drops = new EnumMap<>(DropCause.class);
    private final Gauges gauges;

    /** @param ended whether the agent has stopped, so that what is still unwritten is lost */
    StatsSnapshot(Counters counters, Gauges gauges, boolean ended) {
        this.gauges = gauges;
        for (DropCause cause : DropCause.values()) {
            drops.put(cause, counters.dropped(cause));
        }
        for (Counter counter : Counter.values()) {
            counts.put(counter, counters.get(counter));
        }
        // Read last, so that it is never behind the counts that it is the sum of.
        counts.put(Counter.OFFERED, counters.get(Counter.OFFERED));
        if (ended) {
            // The directory has them, and the next agent gives them their files.
            counts.put(Counter.WRITTEN, eventsWritten() + count(Counter.ONLY_IN_JOURNAL));
            long unwritten = eventsOffered() - eventsWritten() - eventsDiscarded() - eventsDropped();
            drops.put(DropCause.CLOSED, eventsDropped(DropCause.CLOSED) + Math.max(0, unwritten));
        }
    }

    @Override
    public long eventsDropped() {
        long sum = 0;
        for (long dropped : drops.values()) {
            sum += dropped;
        }
        return sum;
    }

    @Override
    public long eventsDropped(DropCause cause) {
        return drops.getOrDefault(cause, 0L);
    }

    @Override
    public long eventsOffered() {
        return count(Counter.OFFERED);
    }

    @Override
    public long eventsWritten() {
        return count(Counter.WRITTEN);
    }

    @Override
    public long eventsDiscarded() {
        return count(Counter.DISCARDED);
    }

    @Override
    public long eventsTruncated() {
        return count(Counter.TRUNCATED);
    }

    @Override
    public long eventsLostBySinks() {
        return count(Counter.LOST_BY_SINKS);
    }

    @Override
    public long tracesOpen() {
        return gauges.tracesOpen();
    }

    @Override
    public long tracesRefused() {
        return count(Counter.TRACES_REFUSED);
    }

    @Override
    public long tracesAbandoned() {
        return count(Counter.TRACES_ABANDONED);
    }

    @Override
    public long filesFinished() {
        return count(Counter.FILES_FINISHED);
    }

    @Override
    public long filesRecovered() {
        return count(Counter.FILES_RECOVERED);
    }

    @Override
    public long filesDeleted() {
        return count(Counter.FILES_DELETED);
    }

    @Override
    public long ringCapacityBytes() {
        return gauges.ringCapacity();
    }

    @Override
    public long ringUsedBytes() {
        return gauges.ringUsed();
    }

    @Override
    public long pageCapacityBytes() {
        return gauges.pageCapacity();
    }

    @Override
    public long pageUsedBytes() {
        return gauges.pageUsed();
    }

    @Override
    public long bytesBeforeCompression() {
        return count(Counter.BYTES_BEFORE_COMPRESSION);
    }

    @Override
    public long bytesAfterCompression() {
        return count(Counter.BYTES_AFTER_COMPRESSION);
    }

    @Override
    public long errors() {
        return count(Counter.ERRORS);
    }

    @Override
    public String toString() {
        return "QlogStats" + counts + ", dropped " + drops + ", " + tracesOpen() + " traces open";
    }

    private long count(Counter counter) {
        return counts.getOrDefault(counter, 0L);
    }
}
