/** What the API and the writer of one release share. Exported to the writer alone. */
package io.github.qlog4j.api.internal;
