package io.github.qlog4j.kafka.producer;

import io.github.qlog4j.format.setting.Quantities;
import io.github.qlog4j.kafka.topic.Fragment;
import io.github.qlog4j.kafka.topic.PieceLabel;
import io.github.qlog4j.kafka.topic.Topic;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.sink.Piece;
import io.github.qlog4j.writer.sink.Sink;
import io.github.qlog4j.writer.sink.SinkContext;
import io.github.qlog4j.writer.sink.TraceSink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The sink that sends traces to a Kafka topic. The agent's consumer threads only put each piece into the
 * {@link Outbox}, or are refused if that is full. They never meet Kafka's client, which can block and is left to the
 * {@link Sender}.
 *
 * <p>All records of a trace have one key, so that they stay in order in one partition. It serves one agent.
 */
public final class TopicSink implements Sink {
    private static final long HEAP = Runtime.getRuntime().maxMemory();

    public static final long DEFAULT_BUFFER_BYTES = Math.min(32 << 20, HEAP / 16);

    static final String BUFFER = "QLOG_KAFKA_BUFFER";
    static final String ACCEPTED_BUFFER = "a size from 64K to half of the heap, which is " + (HEAP >> 20) + "M here";

    /** Closing gives up once no broker has confirmed anything for so long. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Topic topic;
    private final Outbox outbox;
    private final PlainPiecePackers packers = new PlainPiecePackers();
    private final UUID firstTrace = UUID.randomUUID();
    private final AtomicLong traces = new AtomicLong();
    private volatile @Nullable Sender sender;

    public TopicSink(Topic topic, long bufferBytes) {
        this.topic = topic;
        outbox = new Outbox(bufferBytes);
    }

    public static Topic checked(Topic topic) {
        ProducerSettings.check(topic);
        return topic;
    }

    public static long checkedBuffer(long bytes) {
        if (bytes < 64 << 10 || bytes > HEAP / 2) {
            throw new IllegalArgumentException(BUFFER + " cannot be " + bytes + ". Accepted: " + ACCEPTED_BUFFER);
        }
        return bytes;
    }

    @Override
    public synchronized void start(SinkContext context) {
        if (sender != null) {
            throw new IllegalStateException("A Kafka sink serves one agent; build another for the next");
        }
        Sender started = new Sender(topic, outbox, context);
        started.start();
        sender = started;
    }

    @Override
    public TraceSink open() {
        long low = firstTrace.getLeastSignificantBits() + traces.getAndIncrement();
        return new KeyedTrace(Fragment.key(new UUID(firstTrace.getMostSignificantBits(), low)));
    }

    @Override
    public boolean flush(Duration timeout) throws InterruptedException {
        long nanos = Quantities.nanosOf(timeout);
        return outbox.awaitSettled(nanos, nanos);
    }

    @Override
    public void close(Duration timeout) throws InterruptedException {
        packers.close();
        Sender started = sender;
        if (started != null) {
            try {
                outbox.awaitSettled(Quantities.nanosOf(timeout), PATIENCE_NANOS);
            } finally {
                started.stop();
            }
        }
    }

    private final class KeyedTrace implements TraceSink {
        private final byte[] key;
        private long eventsBefore;

        KeyedTrace(byte[] key) {
            this.key = key;
        }

        @Override
        public void write(Piece piece) throws IOException {
            List<byte[]> values = piece.codec() == Codec.NONE
                    ? packers.pack(piece.bytes(), (codec, bytes) -> values(piece, codec, bytes))
                    : values(piece, piece.codec(), piece.bytes());
            boolean onlyEnds = piece.isLast() && piece.index() > 0 && piece.events() == 0;
            if (!outbox.offer(new PendingPiece(key, values, piece.events()), onlyEnds)) {
                throw new IOException(BUFFER + " is full of what Kafka has not taken yet");
            }
            eventsBefore += piece.events();
        }

        private List<byte[]> values(Piece piece, Codec codec, ByteBuffer bytes) {
            return Fragment.values(
                    new PieceLabel(
                            piece.fileName(), piece.index(), piece.isLast(), codec, eventsBefore, piece.events()),
                    piece.index() == 0 ? ByteBuffer.allocate(0) : piece.header(),
                    bytes);
        }
    }
}
