package io.github.qlog4j.tools.cause;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds where one connection's time went. It gives the time between two events to whatever held the connection back
 * after the first of them; docs/causes.md has the rules. Its memory does not grow with the events. Not thread-safe.
 */
public final class Diagnosis {
    /** A sender that goes on within this time was busy, and not waiting. */
    private static final double BUSY_MILLIS = 1;

    /** What a peer may take to acknowledge, with some room. */
    static final double ACK_DELAY_MILLIS = 30;

    private static final double LEAST_PAUSE_MILLIS = 5;
    private static final int TWO_PACKETS_BYTES = 3000;

    /** A first window has ten packets, so a sender that stops with fewer had no more to send. */
    private static final int LEAST_WINDOW_PACKETS = 8;

    /** BBR keeps about half of its window in flight. */
    private static final double PACED_SHARE = 0.4;

    private final DiagnosisObserver observer;
    private final TimeAccount account = new TimeAccount();
    private final Situation now;
    private double time;

    /** When the oldest open request began, or the last data left if there is none. */
    private double since;

    private @Nullable Pause pause;
    private double pauseStart;
    private double pauseEnd;
    private int packetsAtPause;
    private boolean wasAwaitingUs;

    public Diagnosis(DiagnosisObserver observer) {
        this.observer = observer;
        now = new Situation(observer);
    }

    /**
     * Takes the next event, unless it {@link #isClosed}.
     *
     * @param name the event's name in the newest draft
     * @param at milliseconds since the first event
     */
    public void add(String name, Map<String, Object> data, double at) {
        advance(at, name.equals("quic:packet_sent"));
        boolean wasInBulk = now.sendsOneWayBulk;
        Sign sign = now.add(name, data, time);
        if (pause != null && ends(pause, sign)) {
            settle(sign);
        }
        OpenStream oldest = now.streams.oldestRequest();
        // A request that waits for a stream is not in the trace yet, and is as old as the first that had to.
        boolean mayMoveOn = pause == null && !now.streams.holdsRequestsBack();
        if (mayMoveOn && oldest != null) {
            since = oldest.openedAt;
        } else if (mayMoveOn && sign.isSending() && now.flight.repeatedPackets == 0 && !wasInBulk) {
            since = time;
        }
    }

    /** Events are missing from here on, or were before this one, so the streams and the flight are not known. */
    public void addGap() {
        now.hasGap = true;
    }

    public Verdict finish() {
        settle(Sign.NONE);
        return account.verdict(now.leastRtt());
    }

    /** Whether an event or a frame has closed the connection. */
    public boolean isClosed() {
        return now.isClosed;
    }

    /** Whether ACKs have passed over data for good. */
    public boolean sawLoss() {
        return !now.hasGap && now.flight.hasMissingData();
    }

    public Evidence evidence() {
        return new Evidence(
                now.leastRtt(),
                now.handshakeIsLogged && !now.handshakeIsOver,
                now.hasStreamFrames,
                !Double.isNaN(now.congestionWindow),
                now.hasGap,
                now.flight.hasSeveralNumberings());
    }

    private void advance(double to, boolean endsWithSending) {
        if (!(to > time)) {
            return;
        }
        if (!now.handshakeIsOver && now.handshakeIsLogged && !now.hasGap) {
            spend(TimeUse.HANDSHAKE, to);
        } else if (now.hasGap || now.flight.hasSeveralNumberings() || now.streams.areTooMany()) {
            spend(TimeUse.UNKNOWN, to);
        } else if (!now.hasStreamFrames) {
            advanceWithoutFrames(to);
        } else {
            now.flight.expire(time - 2 * now.rtt() - BUSY_MILLIS);
            double due = now.flight.dataPackets == 0 ? to : now.flight.progressAt + 2 * now.rtt() + ACK_DELAY_MILLIS;
            if (due > time) {
                advanceWithFrames(Math.min(due, to), endsWithSending);
            }
            if (to > time) {
                waitFor(Pause.OVERDUE, to);
            }
        }
    }

    private void advanceWithoutFrames(double to) {
        if (!Double.isNaN(now.httpRequests.awaitingUsSince())) {
            since = now.httpRequests.awaitingUsSince();
            spend(TimeUse.APPLICATION, to);
        } else if (now.loggedBytesInFlight > 0 && isWindowFull(now.loggedBytesInFlight)) {
            spend(smallWindow(), to);
        } else {
            spend(now.logsFrames || now.httpRequests.areAllOver() ? TimeUse.IDLE : TimeUse.UNKNOWN, to);
        }
    }

    private void advanceWithFrames(double to, boolean endsWithSending) {
        OpenStreams streams = now.streams;
        OpenStream oldest = streams.oldestRequest();
        boolean sends = streams.any(RequestState.SENDING) || (now.sendsOneWayBulk && now.flight.dataPackets > 0);
        TimeUse held = sends ? whatHoldsUsBack(endsWithSending && to - time < BUSY_MILLIS) : null;
        if (held != null) {
            spend(held, to);
        } else if (streams.any(RequestState.HAS_HOLES) || now.flight.repeatedPackets > 0) {
            spend(TimeUse.LOSS, to);
        } else if (streams.any(RequestState.RECEIVING)) {
            if (streams.received.isUsedUp() || streams.any(RequestState.RECEIVE_BLOCKED)) {
                spend(TimeUse.FLOW_CONTROL, to);
            } else {
                waitFor(Pause.NOT_RECEIVING, to);
            }
        } else if (sends) {
            waitFor(Pause.NOT_SENDING, to);
        } else if (streams.any(RequestState.AWAITING_US)) {
            spend(TimeUse.APPLICATION, to);
        } else if (oldest != null && streams.any(RequestState.AWAITING_PEER)) {
            spend(unlessOutOfStreams(TimeUse.TRANSFER, to), Math.min(to, oldest.sendEndedAt + now.rtt()));
            waitFor(Pause.NO_RESPONSE, to);
        } else {
            spend(unlessOutOfStreams(now.flight.dataPackets > 0 ? TimeUse.TRANSFER : TimeUse.IDLE, to), to);
        }
    }

    private TimeUse unlessOutOfStreams(TimeUse use, double to) {
        now.streams.setTime(to, now.rtt());
        return now.streams.holdsRequestsBack() ? TimeUse.FLOW_CONTROL : use;
    }

    /** Null if nothing does that the trace shows. */
    private @Nullable TimeUse whatHoldsUsBack(boolean isBusy) {
        OpenStreams streams = now.streams;
        int blocked = streams.count(RequestState.SEND_BLOCKED);
        boolean fillsShare = now.flight.bytes >= PACED_SHARE * now.congestionWindow;
        if (streams.sent.isUsedUp() || (blocked > 0 && blocked == streams.count(RequestState.SENDING))) {
            // A receiver with a hole cannot read on, and so gives no more credit.
            return now.flight.repeatedPackets > 0 ? TimeUse.LOSS : TimeUse.FLOW_CONTROL;
        } else if (isBusy && pause == null && !(now.isPaced && fillsShare)) {
            return TimeUse.TRANSFER;
        } else if (now.flight.bytes > 0 && isWindowFull((double) now.flight.bytes)) {
            return smallWindow();
        } else if (blocked > 0) {
            return TimeUse.FLOW_CONTROL;
        } else if (fillsShare && (now.isPaced || streams.any(RequestState.HAS_UNSENT))) {
            return smallWindow();
        } else if (!streams.any(RequestState.HAS_UNSENT)) {
            return null;
        }
        return now.flight.isLossy() ? TimeUse.LOSS : now.flight.bytes > 0 ? TimeUse.TRANSFER : TimeUse.UNKNOWN;
    }

    private boolean isWindowFull(double bytesInFlight) {
        return bytesInFlight + TWO_PACKETS_BYTES >= now.congestionWindow;
    }

    private TimeUse smallWindow() {
        return now.flight.isLossy() ? TimeUse.LOSS : TimeUse.CONGESTION_WINDOW;
    }

    private static boolean ends(Pause pause, Sign sign) {
        return switch (pause) {
            case OVERDUE -> sign == Sign.LOSS || sign.isArrival();
            case NOT_SENDING -> sign.isSending();
            case NOT_RECEIVING -> sign.isArrival() || sign == Sign.EARLY_RESPONSE_SENT;
            case NO_RESPONSE -> sign.isArrival();
        };
    }

    private TimeUse causeOf(Pause ended, Sign sign) {
        double length = pauseEnd - pauseStart;
        boolean isShort = length < Math.max(LEAST_PAUSE_MILLIS, now.rtt() / 4);
        boolean afterGap = sign == Sign.DATA_RECEIVED_AFTER_GAP;
        return switch (ended) {
            case OVERDUE -> {
                if (sign == Sign.LOSS || afterGap || now.flight.isLossy()) {
                    yield TimeUse.LOSS;
                }
                // A handler that blocks its event loop keeps the stack from reading the ACKs too.
                yield wasAwaitingUs ? TimeUse.APPLICATION : TimeUse.UNKNOWN;
            }
            case NOT_SENDING -> causeOfNotSending(length, isShort, sign);
            case NOT_RECEIVING -> {
                if (isShort) {
                    yield TimeUse.TRANSFER;
                } else if (sign == Sign.EARLY_RESPONSE_SENT) {
                    yield TimeUse.APPLICATION;
                } else if (afterGap || now.receivesWithLoss()) {
                    yield TimeUse.LOSS;
                }
                // Any window would have opened again after one round trip.
                boolean outlastsWindow = sign == Sign.DATA_RECEIVED && length > 3 * now.rtt() + 2 * ACK_DELAY_MILLIS;
                yield outlastsWindow ? TimeUse.APPLICATION : TimeUse.UNKNOWN;
            }
            // If all that came before this packet is lost, nothing says when the response began.
            case NO_RESPONSE ->
                afterGap && !now.streams.any(RequestState.HAS_HOLES) ? TimeUse.UNKNOWN : TimeUse.APPLICATION;
        };
    }

    /** Without a logged window, as in a capture, a sender that goes on just after an ACK was waiting for it. */
    private TimeUse causeOfNotSending(double length, boolean isShort, Sign sign) {
        if (!Double.isNaN(now.congestionWindow)) {
            return isShort ? TimeUse.TRANSFER : TimeUse.APPLICATION;
        }
        boolean mayBeWindow = packetsAtPause >= LEAST_WINDOW_PACKETS || now.flight.isLossy();
        boolean followsAck = sign.isSending()
                && now.flight.acknowledgedAt > pauseStart
                && pauseEnd - now.flight.acknowledgedAt <= Math.max(BUSY_MILLIS, length / 10);
        if (mayBeWindow && followsAck) {
            return now.streams.sent.isKnown() ? smallWindow() : TimeUse.UNKNOWN;
        }
        return isShort || (mayBeWindow && !sign.isSending()) ? TimeUse.UNKNOWN : TimeUse.APPLICATION;
    }

    private void waitFor(Pause kind, double to) {
        if (to <= time) {
            return;
        }
        if (pause != kind) {
            settle(Sign.NONE);
            pause = kind;
            pauseStart = time;
            packetsAtPause = now.flight.dataPackets;
            wasAwaitingUs = now.streams.any(RequestState.AWAITING_US);
        }
        pauseEnd = to;
        time = to;
    }

    private void settle(Sign sign) {
        if (pause != null) {
            record(causeOf(pause, sign), pauseStart, pauseEnd);
            pause = null;
        }
    }

    private void spend(TimeUse use, double to) {
        if (to > time) {
            settle(Sign.NONE);
            record(use, time, to);
            time = to;
        }
    }

    private void record(TimeUse use, double from, double to) {
        account.add(use, from, to, since);
        observer.spent(use, from, to);
    }
}
