/** Records become JSON. */
package io.github.qlog4j.format.json;
