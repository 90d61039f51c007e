/**
 * The pooled memory in which records wait to be written. A <em>plain</em> record is words as in the ring, and a
 * <em>compact</em> one is varints in a chain of 64-byte <em>pages</em>.
 */
package io.github.qlog4j.writer.page;
