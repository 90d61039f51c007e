/**
 * What agents and collectors agree on: the records, and how to reach the topic. A <em>piece</em> is some encoded events
 * of one trace, and a <em>fragment</em> is as much of it as one record holds.
 */
package io.github.qlog4j.kafka.topic;
