package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.sink.Piece;

/** What a piece tells our own sinks besides. */
public interface OwnPiece extends Piece {
    /** The number by which the journal knows its trace. */
    long traceId();

    /** Call it when a last piece is in its file, and before that gets its final name. */
    void beforeFinalName();

    /** Whether the journal must hear of the trace's end, and this piece ends it. */
    boolean endsJournaledTrace();

    /** For such a piece, in place of {@link #beforeFinalName}: runs the task once the journal has heard. */
    void nameSoon(Runnable giveFinalName);
}
