package io.github.qlog4j.writer.file;

import io.github.qlog4j.writer.sink.Piece;
import io.github.qlog4j.writer.sink.TraceSink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One of our own sinks, which may want its file ended while the trace goes on. After {@link #endEarly} it gets
 * piece 0 of the next file.
 */
public interface FileSeries extends TraceSink {
    /** The sink that opens series. */
    interface Source {
        /** Whether its series should be asked {@link #isDueToEnd()} now. It is cheap, and seldom true. */
        boolean isTimeToLook();
    }

    /** Whether the file should end though no piece is coming. */
    boolean isDueToEnd() throws IOException;

    /** Whether the piece belongs in the next file. */
    boolean isDueToEndBefore(Piece piece) throws IOException;

    /**
     * Prepares for an early end.
     *
     * @param usualName what {@link Piece#fileName()} gives
     * @return the name of the next file, or null if the ending file need not tell of it
     */
    @Nullable
    String reserveNextName(String usualName) throws IOException;

    /** Takes the piece that ends the file, which holds no event, as {@link #write} takes any. */
    void endEarly(Piece ending) throws IOException;
}
