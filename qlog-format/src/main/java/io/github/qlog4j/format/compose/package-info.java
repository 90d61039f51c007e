/**
 * Makes the JSON of a piece: its header, its events, and the warnings for what is missing. A <em>piece</em> is the
 * events that go to a sink in one write, and a <em>ledger</em> is one trace's running totals for each sink.
 */
package io.github.qlog4j.format.compose;
