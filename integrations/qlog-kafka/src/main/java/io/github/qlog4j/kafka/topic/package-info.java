/** What agents and collectors agree on: the records, and how to reach the topic. */
package io.github.qlog4j.kafka.topic;
