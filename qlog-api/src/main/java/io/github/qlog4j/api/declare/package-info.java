/** The annotations from which the build generates builders, encoders and the event table. Not exported. */
package io.github.qlog4j.api.declare;
