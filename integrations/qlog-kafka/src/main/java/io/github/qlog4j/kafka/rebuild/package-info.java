/**
 * Turns the records of a partition into files, without knowing of a broker. A <em>workspace</em> is the directory in
 * which files wait for their commit, and a <em>split</em> ends the files of long traces so that the next owner need not
 * read far back.
 */
package io.github.qlog4j.kafka.rebuild;
