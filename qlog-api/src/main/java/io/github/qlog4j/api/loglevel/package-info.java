/** Text messages at the usual log levels. */
package io.github.qlog4j.api.loglevel;
