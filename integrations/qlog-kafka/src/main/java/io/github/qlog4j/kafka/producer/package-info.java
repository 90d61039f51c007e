/**
 * The agent's side: pieces wait in a bounded outbox, and one thread hands them to Kafka. A <em>piece</em> is some
 * encoded events of one trace, and travels as one or more Kafka records.
 */
package io.github.qlog4j.kafka.producer;
