package io.github.qlog4j.tools.cause;

/**
 * The limit on the requests that one end may open. Few stacks say when it blocks them, so it counts as holding requests
 * back once that end has gone on soon after a limit was raised, and has reached the next one.
 */
final class RequestLimit {
    final Credit streams;

    private boolean isReached;
    private boolean wasWaitedFor;
    private double lastOpenedAt;

    RequestLimit(boolean ofPeer) {
        streams = new Credit(ofPeer, 0);
    }

    void opened(long streamId, double time, double rtt) {
        long more = (streamId >> 2) + 1 - streams.used();
        if (more > 0) {
            wasWaitedFor = isReached ? isSoon(time, rtt) : wasWaitedFor && isSoon(time, rtt);
            streams.use(more);
            isReached = streams.isUsedUp();
            lastOpenedAt = time;
        }
    }

    boolean holdsRequestsBack(double time, double rtt) {
        return isReached && wasWaitedFor && isSoon(time, rtt);
    }

    /** A request, its response, its ACK and the new limit take two round trips. */
    private boolean isSoon(double time, double rtt) {
        return time - lastOpenedAt <= 3 * rtt + 2 * Diagnosis.ACK_DELAY_MILLIS;
    }
}
