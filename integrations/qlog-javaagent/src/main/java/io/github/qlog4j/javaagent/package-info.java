/** The entry of the Java agent, and the class loaders that keep its libraries from the application. */
@NullMarked
package io.github.qlog4j.javaagent;

import org.jspecify.annotations.NullMarked;
