/** The Kafka sink for an agent that is configured in code. {@code QLOG_KAFKA_BOOTSTRAP} needs none of it. */
package io.github.qlog4j.kafka;
