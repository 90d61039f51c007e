/** Works out losses, round-trip times and bytes in flight from the ACKs, after RFC 9002. */
@NullMarked
package io.github.qlog4j.wire.recovery;

import org.jspecify.annotations.NullMarked;
