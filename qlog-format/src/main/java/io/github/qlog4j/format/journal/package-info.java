/**
 * Checksummed blocks and the definitions in them, and the hidden crash journal that is made of those. A block holds
 * <em>items</em>: a <em>run</em> is some records of one trace, a <em>note</em> says something about a trace, and the
 * <em>definitions</em> say how to read the records.
 */
package io.github.qlog4j.format.journal;
