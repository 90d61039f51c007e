/** Redaction and pseudonyms. */
package io.github.qlog4j.format.privacy;
