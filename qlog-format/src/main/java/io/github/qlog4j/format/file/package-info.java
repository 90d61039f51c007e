/** The names of qlog4j's files, and making and renaming them safely. */
package io.github.qlog4j.format.file;
