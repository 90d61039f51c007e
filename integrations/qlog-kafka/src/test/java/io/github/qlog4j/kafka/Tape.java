package io.github.qlog4j.kafka;

import io.github.qlog4j.kafka.topic.Fragment;
import io.github.qlog4j.kafka.topic.PieceLabel;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.TraceSink;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/** The records that a real agent's pieces make, for tests that need no broker. */
public final class Tape implements Sink {
    public final List<Entry> entries = new CopyOnWriteArrayList<>();

    private final AtomicLong traces = new AtomicLong();

    /** A record that has no offset yet. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Entry(byte[] key, byte[] value) {
        public ConsumerRecord<byte[], byte[]> at(long offset, long millis) {
            return new ConsumerRecord<>(
                    "qlog",
                    0,
                    offset,
                    millis,
                    TimestampType.CREATE_TIME,
                    -1,
                    -1,
                    key,
                    value,
                    new RecordHeaders(),
                    Optional.empty());
        }
    }

    public static List<Entry> entries(long trace, PieceLabel piece, ByteBuffer header, ByteBuffer bytes) {
        return Fragment.values(piece, header, bytes).stream()
                .map(value -> new Entry(Fragment.key(new UUID(0, trace)), value))
                .toList();
    }

    @Override
    public TraceSink open() {
        long trace = traces.incrementAndGet();
        AtomicLong events = new AtomicLong();
        return piece -> entries.addAll(entries(
                trace,
                new PieceLabel(
                        piece.fileName(),
                        piece.index(),
                        piece.isLast(),
                        piece.codec(),
                        events.getAndAdd(piece.events()),
                        piece.events()),
                piece.index() == 0 ? ByteBuffer.allocate(0) : piece.header(),
                piece.bytes()));
    }
}
