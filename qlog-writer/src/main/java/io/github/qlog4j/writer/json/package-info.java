/** Step 4: records become JSON. */
package io.github.qlog4j.writer.json;
