package io.github.qlog4j.writer.delivery;

import io.github.qlog4j.format.compose.FilePosition;
import io.github.qlog4j.writer.sink.TraceSink;
import io.github.qlog4j.writer.trace.TraceState;
import org.jspecify.annotations.Nullable;

/** One qlog trace on its way to all sinks. Sinks fail apart, so each has its own header, gaps and times. */
public final class Delivery {
    /** The connection, or for a single stream the one that was opened first. */
    final TraceState trace;

    final SinkPosition[] sinks;

    /** Where the trace stands in one sink. */
    static final class SinkPosition extends FilePosition {
        @Nullable
        TraceSink open;

        boolean finished;

        /** The name that an earlier file of the trace gave for the present one. */
        @Nullable
        String announcedName;
    }

    Delivery(TraceState trace, int sinkCount, long earlierEvents) {
        this.trace = trace;
        sinks = new SinkPosition[sinkCount];
        for (int sink = 0; sink < sinkCount; sink++) {
            sinks[sink] = new SinkPosition();
            sinks[sink].earlierEvents = earlierEvents;
            sinks[sink].followsSegments = earlierEvents > 0;
        }
    }

    public boolean isFinished() {
        return sinks[0].finished;
    }

    /** Whether the first destination refused its latest piece. */
    public boolean wasRefused() {
        return sinks[0].unreported > 0;
    }

    /** If the trace has had earlier files, the name that the last of them gave for the present one. */
    public @Nullable String announcedName() {
        return sinks[0].announcedName;
    }

    /** How many events those files account for. */
    public long earlierEvents() {
        return sinks[0].earlierEvents;
    }
}
