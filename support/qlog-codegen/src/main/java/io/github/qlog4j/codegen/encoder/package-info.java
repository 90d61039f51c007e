/** Generates the code that turns a record into JSON. */
package io.github.qlog4j.codegen.encoder;
