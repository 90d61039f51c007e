package io.github.qlog4j.bench.measure;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;

/**
 * The CPU time of this whole process, ended threads included. The JDK's figure moves in ticks of 10 ms, which is
 * several percent of a round, so on Linux and macOS the system's own clock is read.
 */
public final class ProcessCpu {
    /** {@code CLOCK_PROCESS_CPUTIME_ID}. */
    private static final int CLOCK = Platform.isMac() ? 12 : 2;

    private ProcessCpu() {}

    public static long nanos() {
        long[] time = new long[2];
        boolean known = Platform.is64Bit() && (Platform.isLinux() || Platform.isMac());
        if (known && Function.getFunction("c", "clock_gettime").invokeInt(new Object[] {CLOCK, time}) == 0) {
            return time[0] * 1_000_000_000 + time[1];
        }
        return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime();
    }
}
