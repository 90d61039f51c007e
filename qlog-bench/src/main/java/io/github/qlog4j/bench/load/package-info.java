/** Commands that drive an agent configured by the environment. */
@NullMarked
package io.github.qlog4j.bench.load;

import org.jspecify.annotations.NullMarked;
