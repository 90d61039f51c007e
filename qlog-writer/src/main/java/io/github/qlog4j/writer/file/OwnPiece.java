package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.sink.Piece;

/** What a piece tells our own sinks besides. */
public interface OwnPiece extends Piece {
    /** The number by which the journal knows its trace. */
    long traceId();

    /** Call it when a last piece is in its file, and before that gets its final name. */
    void beforeFinalName();

    /** In place of that: takes over the naming if that saves a write, and says whether it did. */
    boolean takeOverNaming(Runnable giveFinalName);
}
