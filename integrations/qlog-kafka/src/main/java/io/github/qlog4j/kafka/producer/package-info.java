/** The agent's side: pieces wait in a bounded outbox, and one thread hands them to Kafka. */
package io.github.qlog4j.kafka.producer;
