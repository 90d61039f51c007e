/** The generated builders that do nothing. Exported to the writer alone. */
package io.github.qlog4j.api.noop;
