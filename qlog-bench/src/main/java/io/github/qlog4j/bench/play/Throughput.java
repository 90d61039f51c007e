package io.github.qlog4j.bench.play;

import io.github.qlog4j.bench.contender.Qlog4j;
import io.github.qlog4j.bench.script.Download;
import io.github.qlog4j.format.codec.Compression;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Events a second from the API into finished files, for each codec: 100 connections of the generated mix. The GC
 * profiler's figure includes reading the files back to count them.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class Throughput {
    private static final int CONNECTIONS = 100;
    private static final int EVENTS = 10_000;

    /** A value of {@code QLOG_COMPRESSION}. */
    @Param({"none", "gzip", "brotli", "zstd"})
    public String codec;

    private final Workload workload = Workload.of(Download.script(50_000), CONNECTIONS, EVENTS);
    private Entrant entrant;

    @Setup
    public void start() {
        entrant = new Entrant("qlog4j", directory -> Qlog4j.into(directory, Compression.parse(codec)));
    }

    @Benchmark
    @OperationsPerInvocation(CONNECTIONS * EVENTS)
    public RunResult events() throws IOException {
        return entrant.play(workload);
    }

    @TearDown(Level.Invocation)
    public void count() throws IOException {
        entrant.countAndDelete(workload);
    }

    @TearDown
    public void stop() {
        entrant.close();
    }
}
