package io.github.qlog4j.kafka;

import io.github.qlog4j.kafka.producer.TopicSink;
import io.github.qlog4j.kafka.topic.Topic;
import io.github.qlog4j.writer.sink.Sink;
import java.util.HashMap;
import java.util.Map;

/**
 * Configures a sink that sends every trace to a Kafka topic, for {@link io.github.qlog4j.writer.QlogWriter#sink}. Each
 * method stands for a setting, and throws an {@link IllegalArgumentException} for a bad value. For one thread.
 */
public final class KafkaSink {
    private Topic topic;
    private long bufferBytes = TopicSink.DEFAULT_BUFFER_BYTES;

    private KafkaSink(Topic topic) {
        this.topic = topic;
    }

    /**
     * Begins with the defaults; the environment plays no part.
     *
     * @param bootstrap {@code QLOG_KAFKA_BOOTSTRAP}: some brokers as {@code host:port}, with commas between
     * @param topic {@code QLOG_KAFKA_TOPIC}
     */
    public static KafkaSink builder(String bootstrap, String topic) {
        return new KafkaSink(new Topic(bootstrap, topic, Map.of()));
    }

    /**
     * {@code QLOG_KAFKA_PROPERTIES}: adds settings of Kafka's producer, such as those for TLS and SASL, from a map or
     * a {@link java.util.Properties}. Those that would cost idempotence or order are refused.
     */
    public KafkaSink properties(Map<?, ?> properties) {
        Map<String, Object> all = new HashMap<>(topic.properties());
        properties.forEach((name, value) -> all.put(name.toString(), value));
        topic = TopicSink.checked(new Topic(topic.bootstrap(), topic.name(), all));
        return this;
    }

    /** {@code QLOG_KAFKA_BUFFER}: the heap for compressed pieces that no broker has confirmed yet. */
    public KafkaSink bufferBytes(long bytes) {
        bufferBytes = TopicSink.checkedBuffer(bytes);
        return this;
    }

    /** Makes a sink for one agent. It connects in the background once that agent starts, and is closed with it. */
    public Sink build() {
        return new TopicSink(topic, bufferBytes);
    }
}
