package io.github.qlog4j.writer.agent;

import java.util.List;

/** How much an agent holds at one moment. */
record Gauges(long tracesOpen, long ringCapacity, long ringUsed, long pageCapacity, long pageUsed) {
    static Gauges of(List<Shard> shards, int tracesOpen) {
        return new Gauges(
                tracesOpen,
                shards.stream().mapToLong(shard -> shard.ring().capacityBytes()).sum(),
                shards.stream().mapToLong(shard -> shard.ring().usedBytes()).sum(),
                shards.stream()
                        .mapToLong(shard -> shard.consumer().pageCapacityBytes())
                        .sum(),
                shards.stream()
                        .mapToLong(shard -> shard.consumer().usedPageBytes())
                        .sum());
    }
}
