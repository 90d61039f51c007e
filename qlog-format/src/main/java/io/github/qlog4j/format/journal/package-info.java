/** Checksummed blocks and the definitions in them, and the hidden journal that is made of those. */
package io.github.qlog4j.format.journal;
