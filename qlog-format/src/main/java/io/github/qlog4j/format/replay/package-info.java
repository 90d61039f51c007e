/** Reads what an agent left: open files, continued by the events in its journal. */
package io.github.qlog4j.format.replay;
