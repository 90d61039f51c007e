/** The collector's command, and its life in a consumer group. */
package io.github.qlog4j.kafka.collector;
