/**
 * Compresses JSON, and joins pieces into files. A <em>piece</em> is a part of a trace that is compressed by itself, so
 * that it unpacks without the others.
 */
package io.github.qlog4j.format.codec;
