/**
 * The segments of on-demand mode, which hold the events of all traces in the order in which they came.
 *
 * <pre>
 * writing   PendingStripes -> SegmentBuilder -> a file
 * reading   SegmentSet -> SegmentReader -> StripeReader -> ChainReader -> a GatheredTrace for each connection
 * </pre>
 *
 * <p>A <em>chain</em> is the segments of one consumer of one agent, and a trace stays in one. A <em>stripe</em> is a
 * fixed share of a chain's traces, whose records stand together so that the others need not be unpacked.
 */
package io.github.qlog4j.format.segment;
