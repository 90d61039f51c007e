package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.TraceSink;
import java.time.Duration;

/** Writes each of one consumer's traces into a file of its own, or into several if it outgrows its share of a limit. */
public final class DirectorySink implements Sink, FileSeries.Source {

    private final TraceDirectory directory;
    private final OpenFileCache descriptors;
    private final OpenFileShare share;
    private long crowdingSeen;

    public DirectorySink(TraceDirectory directory, int consumers) {
        this.directory = directory;
        descriptors = new OpenFileCache(consumers);
        share = directory.space().openFiles();
    }

    @Override
    public TraceSink open() {
        return share.isLimited()
                ? new NumberedTraceFiles(directory, descriptors)
                : new TraceFile(directory, descriptors);
    }

    @Override
    public boolean isTimeToLook() {
        long before = crowdingSeen;
        crowdingSeen = share.crowding();
        return crowdingSeen != 0 && crowdingSeen != before;
    }

    @Override
    public void close(Duration timeout) {
        descriptors.closeAll();
    }
}
