/** What logging costs a real server, which runs in a process of its own. */
@NullMarked
package io.github.qlog4j.bench.stacks;

import org.jspecify.annotations.NullMarked;
