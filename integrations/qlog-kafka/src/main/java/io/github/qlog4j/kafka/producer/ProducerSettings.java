package io.github.qlog4j.kafka.producer;

import io.github.qlog4j.kafka.topic.Topic;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** How Kafka's producer is set up. */
final class ProducerSettings {
    private static final Map<String, String> DEFAULTS = Map.of(
            // A record that expired would leave a hole, whereas a full outbox has the writer mark the gap.
            "delivery.timeout.ms",
            String.valueOf(Integer.MAX_VALUE),
            // A broker takes any first batch of a producer, and then refuses an overtaken one for good (KAFKA-15591).
            "max.in.flight.requests.per.connection",
            "1",
            // The outbox does the buffering.
            "buffer.memory",
            String.valueOf(4 << 20),
            "max.block.ms",
            "1000",
            "linger.ms",
            "20");

    /** Each keeps a trace's records in order, and once on the topic. An empty value stands for none. */
    private static final Map<String, String> FIXED = Map.of(
            "enable.idempotence",
            "true",
            "acks",
            "all",
            "partitioner.ignore.keys",
            "false",
            "partitioner.class",
            "",
            "transactional.id",
            "");

    private ProducerSettings() {}

    static void check(Topic topic) {
        FIXED.forEach((name, fixed) -> {
            String given =
                    topic.properties().getOrDefault(name, fixed).toString().strip();
            if (!given.toLowerCase(Locale.ROOT).equals(fixed) && !(name.equals("acks") && given.equals("-1"))) {
                throw new IllegalArgumentException(Topic.PROPERTIES + " cannot set " + name + "=" + given
                        + ", because pieces must arrive once and in order");
            }
        });
    }

    static Map<String, Object> of(Topic topic) {
        Map<String, Object> settings = topic.clientSettings(DEFAULTS, FIXED);
        FIXED.keySet().forEach(name -> settings.remove(name, ""));
        // Kafka's own numbering begins anew in each class loader, so we would take the MBeans of the host's producer.
        settings.putIfAbsent(
                "client.id",
                "qlog4j-" + Integer.toHexString(ThreadLocalRandom.current().nextInt()));
        return settings;
    }
}
