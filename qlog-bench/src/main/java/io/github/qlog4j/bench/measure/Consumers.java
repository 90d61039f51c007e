package io.github.qlog4j.bench.measure;

import java.lang.management.ManagementFactory;
import java.util.List;

/** The consumer threads of the agents in this process. */
public final class Consumers {
    private Consumers() {}

    public static List<Thread> alive() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("qlog4j-consumer"))
                .toList();
    }

    public static long cpuNanos() {
        return cpuNanos(alive());
    }

    @SuppressWarnings("deprecation") // threadId() needs Java 19.
    public static long cpuNanos(List<Thread> consumers) {
        return consumers.stream()
                .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
                .sum();
    }
}
