/** Events that describe a test or simulation. */
package io.github.qlog4j.api.simulation;
