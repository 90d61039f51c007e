package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.sink.Piece;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one piece object of a consumer, filled anew for each write. */
final class PackedPiece implements Piece {
    private final Labels labels;

    @Nullable
    Output output;

    long index;
    boolean last;
    int events;
    Codec codec = Codec.NONE;
    ByteBuffer bytes = ByteBuffer.allocate(0);

    PackedPiece(Labels labels) {
        this.labels = labels;
    }

    @Override
    public String fileName() {
        return labels.fileName(output());
    }

    @Override
    public ByteBuffer header() {
        return ByteBuffer.wrap(labels.header(output()));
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

    private Output output() {
        return Objects.requireNonNull(output, "A piece is valid only while it is being written");
    }
}
