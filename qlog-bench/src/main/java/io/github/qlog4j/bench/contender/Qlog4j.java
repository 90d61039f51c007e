package io.github.qlog4j.bench.contender;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.format.codec.Compression;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.nio.file.Path;
import java.time.Duration;

/** qlog4j, through its public API. */
public final class Qlog4j implements Contender {
    private static final Duration DRAIN_TIMEOUT = Duration.ofMinutes(30);

    private final Qlog qlog;
    private final boolean readsClock;

    /** @param readsClock whether events get the present time in place of the script's */
    public Qlog4j(Qlog qlog, boolean readsClock) {
        this.qlog = qlog;
        this.readsClock = readsClock;
    }

    /** An agent with the default settings, except that it waits for room, since every event must arrive. */
    public static Qlog4j into(Path directory, Compression compression) {
        return new Qlog4j(
                QlogWriter.builder()
                        .directory(directory)
                        .compression(compression.codec(), compression.level())
                        .overflow(Overflow.BLOCK)
                        .start(),
                false);
    }

    /** Waits for an agent to write all that it has. */
    public static void drain(Qlog qlog) {
        if (!qlog.flush(DRAIN_TIMEOUT)) {
            throw new BenchmarkFailure(
                    "The agent did not write its events within " + DRAIN_TIMEOUT.toMinutes() + " minutes");
        }
    }

    @Override
    public Connection open(byte[] odcid) {
        long start = System.nanoTime();
        Trace trace =
                qlog.newTrace(VantagePoint.SERVER).odcid(odcid).startedAt(start).open();
        return new TraceConnection(trace, start, readsClock);
    }

    @Override
    public void drain() {
        drain(qlog);
    }

    @Override
    public void close() {
        qlog.close();
    }
}
