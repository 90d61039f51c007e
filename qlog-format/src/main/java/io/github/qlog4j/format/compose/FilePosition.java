package io.github.qlog4j.format.compose;

import io.github.qlog4j.api.DropCause;

/** How far a trace has got in one file or sink: all that its next piece has to go on from. */
public class FilePosition {
    /** The next piece's number. Piece 0 has the header. */
    public long nextIndex;

    public boolean hasEvents;
    public long lastMicros;

    /** How many files the trace has had before this one. */
    public int filesBefore;

    /** The events that the pieces so far hold, or report as lost. */
    public long accountedFor;

    /** The same for the files that said where the trace goes on. */
    public long earlierEvents;

    /** Whether the first of those are in segments, as of a trace that was kept in on-demand mode. */
    public boolean followsSegments;

    /** Lost events that no warning has told of yet. */
    public long unreported;

    DropCause cause = DropCause.WRITE_FAILED;

    public final void lose(long events, DropCause why) {
        unreported += events;
        cause = why;
    }

    /** The file is gone, and with it all that it held. */
    public final void restart() {
        lose(accountedFor, DropCause.WRITE_FAILED);
        beginFile();
    }

    /** The next piece has a header again. */
    public final void beginFile() {
        accountedFor = 0;
        filesBefore++;
        nextIndex = 0;
        hasEvents = false;
    }
}
