/**
 * Puts the parts together, starts them and closes them. A <em>shard</em> is one ring with its builders and its consumer
 * thread, and the <em>housekeeper</em> is the thread for slow and rare work.
 */
package io.github.qlog4j.writer.agent;
