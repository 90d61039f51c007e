/**
 * The ring from the callers to a consumer. A caller <em>claims</em> slots, copies a record into them and
 * <em>publishes</em> it, and closing <em>seals</em> the empty ring by claiming all of it.
 */
package io.github.qlog4j.writer.ring;
