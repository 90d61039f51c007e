package io.github.qlog4j.tools.cause;

import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.EventFields;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The open streams of a connection and its flow control. It counts the requests in each state as they change. */
final class OpenStreams {
    private static final int MAX_OPEN = 10_000;
    private static final List<RequestState> STATES = List.of(RequestState.values());

    final Credit sent = new Credit(false);
    final Credit received = new Credit(true);

    private final Map<Long, OpenStream> requests = new LinkedHashMap<>();
    private final Map<Long, OpenStream> others = new HashMap<>();

    /** For each of the four kinds of stream, so that a late copy of a frame opens none again. */
    private final List<Ranges> closed = List.of(new Ranges(), new Ranges(), new Ranges(), new Ranges());

    private final int[] counts = new int[STATES.size()];
    private final RequestLimit ourRequests = new RequestLimit(false);
    private final RequestLimit peersRequests = new RequestLimit(true);
    private double time;
    private double rtt;
    private Limits ours = Limits.UNKNOWN;
    private Limits peers = Limits.UNKNOWN;

    /** What an end allows at first on a stream that it opens, one that the other opens, and a unidirectional one. */
    private record Limits(long local, long remote, long oneWay) {
        static final Limits UNKNOWN = new Limits(-1, -1, -1);

        long of(OpenStream stream, boolean openedByIt) {
            return !stream.isRequest() ? oneWay : openedByIt ? local : remote;
        }
    }

    void setTime(double now, double currentRtt) {
        time = now;
        rtt = currentRtt;
    }

    boolean holdsRequestsBack() {
        return ourRequests.holdsRequestsBack(time, rtt) || peersRequests.holdsRequestsBack(time, rtt);
    }

    void addParameters(Map<String, Object> data) {
        if (!data.containsKey("initial_max_data")) {
            return;
        }
        Limits limits = new Limits(
                limit(data, "initial_max_stream_data_bidi_local"),
                limit(data, "initial_max_stream_data_bidi_remote"),
                limit(data, "initial_max_stream_data_uni"));
        if (EventFields.isOf(data, "local")) {
            ours = limits;
            peersRequests.streams.raise(limit(data, "initial_max_streams_bidi"));
            received.raise(limit(data, "initial_max_data"));
        } else if (EventFields.isOf(data, "remote")) {
            peers = limits;
            ourRequests.streams.raise(limit(data, "initial_max_streams_bidi"));
            sent.raise(limit(data, "initial_max_data"));
        }
    }

    /** Takes a STREAM frame that we sent, and says whether its data had been sent before. */
    boolean addSent(StreamFrame frame) {
        OpenStream stream = open(frame.id(), true);
        if (stream == null) {
            return true;
        }
        boolean isRepeat = frame.offset() < stream.sent.used();
        advance(stream.sent, sent, frame.end());
        if (frame.isLast() && !stream.sendEnded) {
            stream.sendEnded = true;
            stream.sendEndedAt = time;
        }
        recount(stream);
        return isRepeat;
    }

    void addReceived(StreamFrame frame) {
        OpenStream stream = open(frame.id(), false);
        if (stream != null) {
            // A frame of unknown length would leave a hole that is none.
            stream.arrived.add(frame.offset(), Double.isNaN(frame.length()) ? Long.MAX_VALUE : frame.end());
            advance(stream.received, received, frame.end());
            stream.receiveEnded |= frame.isLast();
            recount(stream);
        }
    }

    /** Takes the frames of flow control, and resets. One that says "blocked" gives away a limit too. */
    void addControl(String type, Map<String, Object> frame, boolean isSent) {
        long id = EventFields.streamId(frame);
        // A reset may overtake the stream's first frame.
        OpenStream stream = type.equals("reset_stream") ? open(id, isSent) : find(id);
        switch (type) {
            case "max_streams" -> {
                if ("bidirectional".equals(frame.get("stream_type"))) {
                    (isSent ? peersRequests : ourRequests).streams.raise(limit(frame, "maximum"));
                }
            }
            case "max_data" -> (isSent ? received : sent).raise(limit(frame, "maximum"));
            case "data_blocked" -> (isSent ? sent : received).raise(limit(frame, "limit"));
            default -> {
                if (stream != null) {
                    addStreamControl(type, frame, isSent, stream);
                }
            }
        }
    }

    private void addStreamControl(String type, Map<String, Object> frame, boolean isSent, OpenStream stream) {
        switch (type) {
            case "max_stream_data" -> (isSent ? stream.received : stream.sent).raise(limit(frame, "maximum"));
            case "stream_data_blocked" -> (isSent ? stream.sent : stream.received).raise(limit(frame, "limit"));
            case "reset_stream" -> {
                advance(isSent ? stream.sent : stream.received, isSent ? sent : received, limit(frame, "final_size"));
                stream.sendEnded |= isSent;
                stream.receiveEnded |= !isSent;
                stream.wasReset |= !isSent;
            }
            // Whoever asks for no more is not waiting for it.
            case "stop_sending" -> {
                stream.sendEnded |= !isSent;
                stream.receiveEnded |= isSent;
                stream.wasReset |= isSent;
            }
            default -> {}
        }
        recount(stream);
    }

    /** The application has handed over more bytes for a stream. */
    void addWritten(long id, double bytes) {
        OpenStream stream = find(id);
        if (stream != null && bytes > 0) {
            stream.written += (long) bytes;
            recount(stream);
        }
    }

    int count(RequestState state) {
        return counts[indexOf(state)];
    }

    boolean any(RequestState state) {
        return count(state) > 0;
    }

    @Nullable
    OpenStream oldestRequest() {
        return requests.isEmpty() ? null : requests.values().iterator().next();
    }

    /** Whether this is the one stream that the peer has not ended, and nothing of its response has left. */
    boolean isOnlyUnfinishedRequest(long id) {
        OpenStream stream = count(RequestState.RECEIVING) == 1 ? find(id) : null;
        return stream != null && !stream.isOurs && stream.is(RequestState.RECEIVING) && stream.sent.used() == 0;
    }

    boolean areTooMany() {
        return requests.size() + others.size() >= MAX_OPEN;
    }

    private @Nullable OpenStream find(long id) {
        return (OpenStream.isRequest(id) ? requests : others).get(id);
    }

    private @Nullable OpenStream open(long id, boolean isOurs) {
        OpenStream stream = find(id);
        if (stream == null && id >= 0 && !areTooMany() && !closedOf(id).containsAll(id >> 2, id >> 2)) {
            stream = new OpenStream(id, isOurs, time);
            stream.sent.raise(peers.of(stream, !isOurs));
            stream.received.raise(ours.of(stream, isOurs));
            (stream.isRequest() ? requests : others).put(id, stream);
            if (stream.isRequest()) {
                (isOurs ? ourRequests : peersRequests).opened(id, time, rtt);
            }
        }
        return stream;
    }

    private void recount(OpenStream stream) {
        for (RequestState state : stream.isRequest() ? STATES : List.<RequestState>of()) {
            boolean holds = stream.is(state);
            if (holds ? stream.states.add(state) : stream.states.remove(state)) {
                counts[indexOf(state)] += holds ? 1 : -1;
            }
        }
        if (stream.isOver()) {
            (stream.isRequest() ? requests : others).remove(stream.id);
            closedOf(stream.id).add(stream.id >> 2, (stream.id >> 2) + 1);
        }
    }

    private Ranges closedOf(long id) {
        return closed.get((int) (id & 3));
    }

    private static void advance(Credit ofStream, Credit ofConnection, long end) {
        long more = Math.max(0, end - ofStream.used());
        ofStream.use(more);
        ofConnection.use(more);
    }

    private static long limit(Map<String, Object> fields, String key) {
        double limit = JsonValues.number(fields.get(key));
        return limit >= 0 ? (long) limit : -1;
    }

    @SuppressWarnings("EnumOrdinal")
    private static int indexOf(RequestState state) {
        return state.ordinal();
    }
}
