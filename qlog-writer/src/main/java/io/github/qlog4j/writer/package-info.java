/** The builder that configures and starts an agent in code. */
package io.github.qlog4j.writer;
