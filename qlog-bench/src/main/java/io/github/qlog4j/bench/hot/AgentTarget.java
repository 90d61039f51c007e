package io.github.qlog4j.bench.hot;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.bench.measure.BenchmarkFailure;
import io.github.qlog4j.bench.measure.Consumers;
import io.github.qlog4j.bench.measure.DirectoryContents;
import io.github.qlog4j.bench.measure.ScratchDirectory;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;

/** One trace of a real agent with the default ring and overflow policy, writing a zstd file. */
@SuppressWarnings("NullAway.Init") // start() fills the fields.
public class AgentTarget extends Target {
    Trace trace;
    private ScratchDirectory scratch;
    Qlog qlog;
    private Thread consumer;

    @Override
    public void start() throws IOException {
        // A rehearsal, or the GC profiler would charge the last iteration with loading the classes that stop and count.
        open();
        stopAndCount();
        open();
    }

    private void open() {
        scratch = new ScratchDirectory();
        qlog = QlogWriter.builder()
                .directory(scratch.directory())
                .compression(Codec.ZSTD)
                .threads(1)
                .start();
        consumer = Consumers.alive().get(0);
        trace = qlog.openTrace(new byte[8], VantagePoint.SERVER);
    }

    /** Not a flush: that wakes the consumer, which the scheduler then tends to put on this thread's core. */
    @Override
    public void drain() {
        // A look at the statistics allocates, which the GC profiler would report, so it waits for the consumer's sleep.
        do {
            do {
                spin(POLL_NANOS);
            } while (consumer.getState() == Thread.State.RUNNABLE);
        } while (qlog.stats().ringUsedBytes() > 0);
    }

    @Override
    void streamPacket(long number) {
        Shapes.streamPacket(trace, number).log();
    }

    @Override
    long stopAndCount() throws IOException {
        try (ScratchDirectory files = scratch) {
            qlog.close();
            // Each gap has a warning in the file, which would be counted in place of an event.
            if (qlog.stats().eventsDropped() > 0) {
                throw new BenchmarkFailure("qlog4j dropped " + qlog.stats().eventsDropped() + " events");
            }
            return DirectoryContents.of(files.directory()).qlogEvents();
        }
    }
}
