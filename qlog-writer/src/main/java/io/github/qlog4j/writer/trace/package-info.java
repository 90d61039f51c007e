/**
 * What callers and consumers share about a trace. A <em>gate</em> says which event types are logged, a <em>stamp</em>
 * is the word that gives a record's trace and its drops so far, and a <em>notice</em> tells the consumer of a change
 * without the ring.
 */
package io.github.qlog4j.writer.trace;
