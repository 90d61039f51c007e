/** The one model of the schemas. The generator reads it from the API's declarations, and the tools from its table. */
package io.github.qlog4j.format.schema;
