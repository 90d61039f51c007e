/**
 * An event as binary data: plain in words for speed, or compact in bytes for room. A <em>word</em> is a long, a
 * record's <em>head</em> is its first word, a <em>control record</em> marks something that is no event, such as a gap,
 * and the <em>vocabulary</em> says what the numbers in records stand for.
 */
package io.github.qlog4j.format.record;
