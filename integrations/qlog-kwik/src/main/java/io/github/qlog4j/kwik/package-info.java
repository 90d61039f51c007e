/** Chooses the agent for Kwik servers, and logs Kwik clients. */
@NullMarked
package io.github.qlog4j.kwik;

import org.jspecify.annotations.NullMarked;
