package io.github.qlog4j.bench.measure;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** The CPU time and allocation of threads. The collector's and compiler's threads are in no figure. */
public record Usage(long cpuNanos, long allocatedBytes) {
    public static final Usage NONE = new Usage(0, 0);

    private static final long IDLE_NANOS = 40_000_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    public static long cpuNanosOfThisThread() {
        return THREADS.getCurrentThreadCpuTime();
    }

    public static long bytesAllocatedByThisThread() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    /** Waits, for a few seconds at most, until the process as a whole has nearly stopped using the CPU. */
    public static void awaitIdleProcess() {
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        for (int tries = 0; tries < 100; tries++) {
            long before = system.getProcessCpuTime();
            LockSupport.parkNanos(IDLE_NANOS);
            if (system.getProcessCpuTime() - before < IDLE_NANOS / 3) {
                return;
            }
        }
    }

    /** What each living thread but this one has used so far, by its ID. */
    @SuppressWarnings("deprecation") // threadId() needs Java 19.
    public static Map<Long, Usage> ofOtherThreads() {
        Map<Long, Usage> usage = new HashMap<>();
        for (long id : THREADS.getAllThreadIds()) {
            Usage one = new Usage(THREADS.getThreadCpuTime(id), THREADS.getThreadAllocatedBytes(id));
            if (id != Thread.currentThread().getId() && one.cpuNanos >= 0 && one.allocatedBytes >= 0) {
                usage.put(id, one);
            }
        }
        return usage;
    }

    /** What the other threads that are alive now have used since {@link #ofOtherThreads()} gave {@code before}. */
    public static Usage ofOtherThreadsSince(Map<Long, Usage> before) {
        long cpu = 0;
        long allocated = 0;
        for (Map.Entry<Long, Usage> now : ofOtherThreads().entrySet()) {
            Usage earlier = before.getOrDefault(now.getKey(), NONE);
            cpu += now.getValue().cpuNanos - earlier.cpuNanos;
            allocated += now.getValue().allocatedBytes - earlier.allocatedBytes;
        }
        return new Usage(cpu, allocated);
    }
}
