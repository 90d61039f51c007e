package io.github.qlog4j.kafka.producer;

import io.github.qlog4j.format.fault.WriterThread;
import io.github.qlog4j.kafka.topic.Topic;
import io.github.qlog4j.writer.sink.SinkContext;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * The thread that hands the {@link Outbox}'s records to a Kafka producer, in their order. It also makes the producer
 * and replaces a broken one, since all of that can block.
 *
 * <p>What the producer did not accept is offered again. What it accepted and then gave up is lost, since a second try
 * could repeat or reorder. An answer may come on this thread or on Kafka's, and only the first for each attempt counts.
 */
final class Sender {
    private static final long SECOND_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long SILENCE_NANOS = 10 * SECOND_NANOS;
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 10_000;
    private static final long STOP_MILLIS = 1000;

    private final Topic topic;
    private final Outbox outbox;
    private final SinkContext context;
    /** Kafka's client looks for the classes that its settings name in the context class loader. */
    private final Thread thread =
            WriterThread.withCallersLoader(WriterThread.create("kafka", this::run, this::startOver));

    /** The records that the producer has accepted and not yet answered for. */
    private final Set<Attempt> unanswered = ConcurrentHashMap.newKeySet();

    private @Nullable NetworkThreadGuard guard;
    private @Nullable PendingPiece sending;
    private int nextValue;
    private @Nullable Producer<byte[], byte[]> producer;
    private long pauseMillis = FIRST_PAUSE_MILLIS;
    private boolean silenceReported;

    Sender(Topic topic, Outbox outbox, SinkContext context) {
        this.topic = topic;
        this.outbox = outbox;
        this.context = context;
    }

    void start() {
        thread.start();
    }

    /** Counts what still waits as lost. A thread that hangs, as in resolving a name, is a daemon and is left behind. */
    void stop() throws InterruptedException {
        long lost = outbox.close();
        if (lost > 0) {
            context.fault("The agent closed before Kafka confirmed " + lost + " events for " + topic, lost);
        }
        thread.interrupt();
        thread.join(STOP_MILLIS);
    }

    /** After an {@code Error} it is run again. */
    private void run() {
        while (!outbox.isClosed()) {
            try {
                sendNext();
            } catch (InterruptedException stopping) {
                // The outbox says whether that was meant.
            } catch (Exception e) {
                startOver(e);
            }
        }
        disconnect(Duration.ZERO);
    }

    private void sendNext() throws Exception {
        Throwable networkFailure = guard == null ? null : guard.failure();
        if (networkFailure != null) {
            startOver(networkFailure);
            return;
        }
        Producer<byte[], byte[]> connected = connect();
        if (sending == null || nextValue == sending.values.size()) {
            nextValue = 0;
            sending = null;
            sending = outbox.poll(SECOND_NANOS);
        }
        if (sending != null && send(connected, sending, sending.values.get(nextValue))) {
            nextValue++;
        }
    }

    private Producer<byte[], byte[]> connect() {
        if (producer == null) {
            producer = new KafkaProducer<>(
                    ProducerSettings.of(topic), new ByteArraySerializer(), new ByteArraySerializer());
            guard = new NetworkThreadGuard(producer);
        }
        reportSilence();
        return producer;
    }

    /** Returns whether the record is off our hands. */
    private boolean send(Producer<byte[], byte[]> connected, PendingPiece pendingPiece, byte[] value) throws Exception {
        Attempt attempt = new Attempt(pendingPiece);
        try {
            unanswered.add(attempt);
            var unused = connected.send(new ProducerRecord<>(topic.name(), pendingPiece.key, value), attempt);
        } catch (RuntimeException | Error e) {
            // A producer that has just failed for good may throw and call back as well.
            if (attempt.decide()) {
                throw e;
            }
        }
        Exception refusal = attempt.refusal;
        if (refusal == null) {
            pauseMillis = FIRST_PAUSE_MILLIS;
            return true;
        }
        if (refusal instanceof RetriableException) {
            Thread.sleep(FIRST_PAUSE_MILLIS);
            return false;
        }
        throw refusal;
    }

    private void reportSilence() {
        boolean silent = outbox.quietNanos() > SILENCE_NANOS;
        if (silent && !silenceReported) {
            context.fault("Kafka takes nothing for " + topic + ". Are the brokers up, and does the topic exist?", 0);
        }
        silenceReported = silent;
    }

    private void startOver(Throwable cause) {
        try {
            if (!outbox.isClosed()) {
                context.fault("qlog4j cannot send to " + topic + ", and keeps trying: " + Topic.describe(cause), 0);
                disconnect(Duration.ofMillis(LONGEST_PAUSE_MILLIS));
            }
            if (!outbox.isClosed()) {
                Thread.sleep(pauseMillis);
                pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
            }
        } catch (InterruptedException stopping) {
            // The outbox says whether that was meant.
        }
    }

    private void disconnect(Duration grace) {
        Producer<byte[], byte[]> old = producer;
        producer = null;
        guard = null;
        if (old != null) {
            var unused = Thread.interrupted();
            try {
                old.close(grace);
            } catch (RuntimeException e) {
                // It has failed its records and freed what it could before it throws.
            }
        }
        // A producer that has met an Error may have forgotten records.
        for (Attempt attempt : unanswered) {
            if (attempt.decide()) {
                attempt.settle(new IOException("the producer failed before Kafka answered"));
            }
        }
    }

    private final class Attempt implements Callback {
        private final AtomicBoolean decided = new AtomicBoolean();
        private final PendingPiece pendingPiece;

        /** Why the producer did not accept the record; it says so on the sending thread. */
        @Nullable
        Exception refusal;

        Attempt(PendingPiece pendingPiece) {
            this.pendingPiece = pendingPiece;
        }

        @Override
        public void onCompletion(RecordMetadata metadata, @Nullable Exception failure) {
            if (!decide()) {
                return;
            }
            if (failure != null
                    && thread.equals(Thread.currentThread())
                    && !(failure instanceof RecordTooLargeException)) {
                refusal = failure;
                return;
            }
            settle(failure);
        }

        /** Whether the caller is the first to say what became of the record. */
        boolean decide() {
            unanswered.remove(this);
            return decided.compareAndSet(false, true);
        }

        void settle(@Nullable Exception failure) {
            try {
                if (failure != null && !outbox.isClosed()) {
                    context.fault(
                            "A piece for " + topic + " is lost: " + Topic.describe(failure), outbox.lose(pendingPiece));
                }
            } finally {
                outbox.answered(pendingPiece);
            }
        }
    }
}
