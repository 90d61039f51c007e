/**
 * The collector's command, and its life in a consumer group. A <em>term</em> is one collector's time as a partition's
 * owner, a <em>round</em> is the files that one commit makes final, and a <em>checkpoint</em> is what is committed.
 */
package io.github.qlog4j.kafka.collector;
