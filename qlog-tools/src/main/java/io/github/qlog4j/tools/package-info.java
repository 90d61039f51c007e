/** Reads qlog files of any version, stack and codec, and finds them for the well-known HTTP endpoint. */
package io.github.qlog4j.tools;
