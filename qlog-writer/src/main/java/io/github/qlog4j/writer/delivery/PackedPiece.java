package io.github.qlog4j.writer.delivery;

import io.github.qlog4j.writer.file.OwnPiece;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.trace.TraceState;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one piece object of a consumer, filled anew for each write. */
final class PackedPiece implements OwnPiece {
    private final TraceLabels labels;
    private final WriteAhead writeAhead;

    @Nullable
    TraceState trace;

    long index;
    boolean last;

    /** Whether it is the last of the trace, and not only of one of its files. */
    boolean endsTrace;

    int events;
    Codec codec = Codec.NONE;
    ByteBuffer bytes = ByteBuffer.allocate(0);

    PackedPiece(TraceLabels labels, WriteAhead writeAhead) {
        this.writeAhead = writeAhead;
        this.labels = labels;
    }

    @Override
    public String fileName() {
        return labels.fileName(trace());
    }

    @Override
    public ByteBuffer header() {
        return ByteBuffer.wrap(labels.header(trace()));
    }

    @Override
    public long index() {
        return index;
    }

    @Override
    public boolean isLast() {
        return last;
    }

    @Override
    public int events() {
        return events;
    }

    @Override
    public Codec codec() {
        return codec;
    }

    @Override
    public ByteBuffer bytes() {
        return bytes;
    }

    @Override
    public long traceId() {
        return trace().id();
    }

    @Override
    public void beforeFinalName() {
        if (endsTrace) {
            writeAhead.traceEnds(traceId());
        }
    }

    @Override
    public boolean endsJournaledTrace() {
        return endsTrace && writeAhead.knows(traceId());
    }

    @Override
    public void nameSoon(Runnable giveFinalName) {
        writeAhead.traceEndsSoon(traceId(), giveFinalName);
    }

    private TraceState trace() {
        return Objects.requireNonNull(trace, "A piece is valid only while it is being written");
    }
}
