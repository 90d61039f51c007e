/** The meters of an agent. */
package io.github.qlog4j.micrometer;
