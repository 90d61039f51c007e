/** What the hooks do. It is loaded once for each Netty in the JVM. */
@NullMarked
package io.github.qlog4j.javaagent.hook;

import org.jspecify.annotations.NullMarked;
