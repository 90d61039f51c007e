package io.github.qlog4j.tools.cause;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Flow control of one direction of a stream or of the connection: what is used, and the limits on it. */
final class Credit {
    /** A sender leaves a few bytes unused where they would not hold the header of an HTTP/3 frame. */
    private static final int SLACK_BYTES = 32;

    private static final int MAX_LIMITS = 64;

    /** The peer learns of a limit that we raise only later, and may stop at any earlier one meanwhile. */
    private final boolean earlierLimitsHold;

    private final int slack;
    private long used;
    private long highest = -1;
    private @Nullable Deque<Long> earlier;

    /** Of bytes. */
    Credit(boolean ofPeer) {
        this(ofPeer, SLACK_BYTES);
    }

    Credit(boolean ofPeer, int slack) {
        earlierLimitsHold = ofPeer;
        this.slack = slack;
    }

    long used() {
        return used;
    }

    void use(long bytes) {
        used += bytes;
        while (earlier != null && !earlier.isEmpty() && earlier.getFirst() < used) {
            earlier.removeFirst();
        }
    }

    /** A negative limit is one that the trace lacks. */
    void raise(long limit) {
        if (limit > highest && earlierLimitsHold && highest >= used) {
            earlier = earlier == null ? new ArrayDeque<>(2) : earlier;
            if (earlier.size() < MAX_LIMITS) {
                earlier.addLast(highest);
            }
        }
        highest = Math.max(highest, limit);
    }

    boolean isKnown() {
        return highest >= 0;
    }

    boolean isUsedUp() {
        long next = earlier == null || earlier.isEmpty() ? highest : earlier.getFirst();
        return next >= used && next - used <= slack;
    }
}
