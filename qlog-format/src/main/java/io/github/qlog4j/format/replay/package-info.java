/**
 * Reads what an agent left: open files, continued by the events in its journal. A <em>part</em> is such an open
 * {@code .part} file, and to <em>replay</em> is to make JSON of saved records.
 */
package io.github.qlog4j.format.replay;
