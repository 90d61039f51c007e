/** QPACK events. */
package io.github.qlog4j.api.qpack;
