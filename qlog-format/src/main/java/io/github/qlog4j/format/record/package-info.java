/** An event as binary data: plain in words for speed, or compact in bytes for room. */
package io.github.qlog4j.format.record;
