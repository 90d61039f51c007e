package io.github.qlog4j.kafka.collector;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.kafka.topic.Topic;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * The collector's main loop, as one member of a consumer group: it reads records into files, and commits about once a
 * second. It outlasts an absent broker, and ends on a fault that waiting will not mend.
 *
 * <p>All but {@link #stop} runs on the thread that calls {@link #run}, the callbacks of a rebalance too. A newly
 * assigned partition stays paused until {@link Partitions} has claimed it and set where to read from.
 */
final class TopicCollector {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long COMMIT_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Consumer<byte[], byte[]> consumer;
    private final Topic topic;
    private final FileSyncer syncer = new FileSyncer();
    private final Partitions partitions;
    private final Reporter reporter;
    private volatile boolean stopping;

    /** What went wrong in a call from the consumer, which would wrap or swallow it. */
    private @Nullable Exception failure;

    private interface Step {
        void run() throws IOException;
    }

    TopicCollector(
            Consumer<byte[], byte[]> consumer,
            Topic topic,
            CollectedFiles output,
            long splitPeriodMillis,
            Reporter reporter) {
        this.consumer = consumer;
        this.topic = topic;
        this.reporter = reporter;
        partitions = new Partitions(consumer, topic.name(), output, syncer::force, splitPeriodMillis, reporter);
    }

    static Consumer<byte[], byte[]> connect(Topic topic, String group) {
        Map<String, Object> settings = topic.clientSettings(
                Map.of("auto.offset.reset", "earliest", "fetch.max.bytes", String.valueOf(16 << 20)),
                Map.of("group.id", group, "enable.auto.commit", "false"));
        if (!"consumer"
                .equalsIgnoreCase(String.valueOf(settings.get("group.protocol")).strip())) {
            // A partition that stays with its owner need not be read again.
            settings.putIfAbsent("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
        }
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Collects until {@link #stop}, and closes the consumer. What is not committed by then stays on the topic. */
    void run() throws IOException {
        try (syncer;
                partitions) {
            try {
                consumer.subscribe(List.of(topic.name()), new Handover());
                collect();
                attempt(partitions::commit);
            } finally {
                try {
                    partitions.releaseAll();
                } finally {
                    consumer.close(CloseOptions.timeout(Partitions.TIMEOUT));
                }
            }
        }
    }

    /** Safe for any thread. */
    void stop() {
        stopping = true;
    }

    private void collect() throws IOException {
        long committedAt = System.nanoTime();
        while (!stopping) {
            attempt(this::read);
            if (System.nanoTime() - committedAt > COMMIT_NANOS) {
                attempt(() -> {
                    partitions.passTime();
                    partitions.commit();
                    partitions.settle();
                });
                committedAt = System.nanoTime();
            }
        }
    }

    private void read() throws IOException {
        var records = consumer.poll(POLL);
        if (failure instanceof IOException disk) {
            throw disk;
        }
        if (failure instanceof RuntimeException other) {
            throw other;
        }
        partitions.accept(records);
        if (partitions.claim()) {
            partitions.settle();
        }
    }

    private void attempt(Step step) throws IOException {
        try {
            step.run();
        } catch (RebalanceInProgressException | CommitFailedException ownersAreChanging) {
            // The next poll tells which partitions stay, and the next commit includes this one.
        } catch (RetriableException e) {
            reporter.fault("Kafka does not answer for " + topic + ", and the collector waits", Topic.describe(e));
        } catch (NoSuchFileException e) {
            reporter.fault("Unfinished files are gone, so the collector builds them again", e);
            partitions.releaseAll();
        }
    }

    private final class Handover implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> assigned) {
            consumer.pause(assigned);
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
            keepFailure(partitions::commit);
            onPartitionsLost(revoked);
        }

        @Override
        public void onPartitionsLost(Collection<TopicPartition> lost) {
            keepFailure(() -> partitions.release(lost));
        }

        private void keepFailure(Step step) {
            try {
                attempt(step);
            } catch (IOException | RuntimeException e) {
                failure = failure == null ? e : failure;
            }
        }
    }
}
