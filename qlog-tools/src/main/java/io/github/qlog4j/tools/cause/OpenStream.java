package io.github.qlog4j.tools.cause;

import java.util.EnumSet;
import java.util.Set;

/** One open stream, as the frames of both directions show it. */
final class OpenStream {
    final long id;
    final boolean isOurs;
    final double openedAt;
    final Credit sent = new Credit(false);
    final Credit received = new Credit(true);
    final Ranges arrived = new Ranges();

    /** Those under which {@link OpenStreams} has counted it. */
    final Set<RequestState> states = EnumSet.noneOf(RequestState.class);

    long written;
    boolean sendEnded;
    double sendEndedAt;
    boolean receiveEnded;
    boolean wasReset;

    OpenStream(long id, boolean isOurs, double openedAt) {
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
        return sendEnded && receiveEnded && !is(RequestState.HAS_HOLES);
    }

    boolean is(RequestState state) {
        return switch (state) {
            case SENDING -> !sendEnded && (sent.used() > 0 || written > 0);
            case SEND_BLOCKED -> is(RequestState.SENDING) && sent.isUsedUp();
            case HAS_UNSENT -> !sendEnded && written > sent.used();
            case RECEIVING -> !receiveEnded && received.used() > 0;
            case RECEIVE_BLOCKED -> is(RequestState.RECEIVING) && received.isUsedUp();
            case HAS_HOLES -> arrived.hasHoles() && !wasReset;
            case AWAITING_US -> !isOurs && receiveEnded && !wasReset && !sendEnded && !is(RequestState.SENDING);
            case AWAITING_PEER -> isOurs && sendEnded && !receiveEnded && received.used() == 0;
        };
    }
}
