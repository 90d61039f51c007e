/** Step 5: JSON is compressed, and pieces are joined. */
package io.github.qlog4j.format.codec;
