package io.github.qlog4j.tools.cause;

import java.util.EnumSet;
import java.util.Set;

/** One open stream, as the frames of both directions show it. */
final class Stream {
    final long id;
    final boolean isOurs;
    final double openedAt;
    final Credit sent = new Credit(false);
    final Credit received = new Credit(true);
    final Ranges arrived = new Ranges();

    /** Those under which {@link Streams} has counted it. */
    final Set<StreamState> states = EnumSet.noneOf(StreamState.class);

    long written;
    boolean sendEnded;
    double sendEndedAt;
    boolean receiveEnded;
    boolean wasReset;

    Stream(long id, boolean isOurs, double openedAt) {
        this.id = id;
        this.isOurs = isOurs;
        this.openedAt = openedAt;
        sendEnded = !isRequest() && !isOurs;
        receiveEnded = !isRequest() && isOurs;
    }

    /** The unidirectional streams of HTTP/3 stay open and quiet for good, so they say nothing of waiting. */
    boolean isRequest() {
        return isRequest(id);
    }

    static boolean isRequest(long id) {
        return id >= 0 && (id & 2) == 0;
    }

    boolean isOver() {
        return sendEnded && receiveEnded && !is(StreamState.HAS_HOLES);
    }

    boolean is(StreamState state) {
        return switch (state) {
            case SENDING -> !sendEnded && (sent.used() > 0 || written > 0);
            case SEND_BLOCKED -> is(StreamState.SENDING) && sent.isUsedUp();
            case HAS_UNSENT -> !sendEnded && written > sent.used();
            case RECEIVING -> !receiveEnded && received.used() > 0;
            case RECEIVE_BLOCKED -> is(StreamState.RECEIVING) && received.isUsedUp();
            case HAS_HOLES -> arrived.hasHoles() && !wasReset;
            case AWAITING_US -> !isOurs && receiveEnded && !sendEnded && !is(StreamState.SENDING);
            case AWAITING_PEER -> isOurs && sendEnded && !receiveEnded && received.used() == 0;
        };
    }
}
