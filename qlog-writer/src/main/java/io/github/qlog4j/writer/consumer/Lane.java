package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.api.DropCause;
import io.github.qlog4j.writer.sink.TraceSink;
import org.jspecify.annotations.Nullable;

/** How far one output has got in one sink. Sinks fail apart, so each has its own header, gaps and times. */
final class Lane {
    @Nullable
    TraceSink sink;

    long nextIndex;
    int restarts;
    boolean hasEvents;
    long lastMicros;
    boolean finished;

    /** The events that the pieces so far hold, or report as lost. */
    long accountedFor;

    /** The same for the files that said where the trace goes on. */
    long earlierEvents;

    /** Lost events that no warning has told of yet. */
    long unreported;

    DropCause cause = DropCause.WRITE_FAILED;

    void lose(long events, DropCause why) {
        unreported += events;
        cause = why;
    }

    void restart() {
        lose(accountedFor, DropCause.WRITE_FAILED);
        beginFile();
    }

    /** The next piece has a header again. */
    void beginFile() {
        accountedFor = 0;
        restarts++;
        nextIndex = 0;
        hasEvents = false;
    }
}
