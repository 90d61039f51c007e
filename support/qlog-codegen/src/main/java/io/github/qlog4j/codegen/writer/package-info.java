/** Generates the code that turns calls into a record. */
package io.github.qlog4j.codegen.writer;
