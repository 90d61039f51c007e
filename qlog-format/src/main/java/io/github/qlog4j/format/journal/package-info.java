/** The journal: segments of checksummed blocks, which hold the compact records of many traces. */
package io.github.qlog4j.format.journal;
