package io.github.qlog4j.tools.cause;

import io.github.qlog4j.tools.json.JsonValues;
import io.github.qlog4j.tools.schema.EventFields;
import io.github.qlog4j.tools.schema.HttpFrame;
import io.github.qlog4j.tools.schema.PacketLevel;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the events so far say of a connection: its handshake, streams, packets in flight and congestion controller. */
final class Situation {
    private static final int USUAL_PACKET_BYTES = 1200;

    /** More than HTTP/3's control streams send at a time. */
    private static final int BULK_BYTES = 512;

    /** A hole within so many packets means that the peer's window may be small from loss. */
    private static final int LOSSY_PACKETS = 100;

    final OpenStreams streams = new OpenStreams();
    final Flight flight;

    final HttpRequests httpRequests = new HttpRequests();

    /** Whether events are missing, so that the streams and the flight are not known. */
    boolean hasGap;

    boolean handshakeIsLogged;
    boolean handshakeIsOver;

    /** Whether the last 1-RTT packet came with its frames, so that a request would show. */
    boolean logsFrames;

    boolean hasStreamFrames;
    boolean sendsOneWayBulk;
    boolean isPaced;
    boolean isClosed;
    double congestionWindow = Double.NaN;
    double loggedBytesInFlight;

    private @Nullable Boolean isClient;
    private double smoothedRtt = Double.NaN;
    private double leastRtt = Double.NaN;
    private final LoggedNumbers sentNumbers = new LoggedNumbers();
    private final LoggedNumbers receivedNumbers = new LoggedNumbers();
    private long receivedSinceHole = LOSSY_PACKETS;

    Situation(DiagnosisObserver observer) {
        flight = new Flight(observer);
    }

    Sign add(String name, Map<String, Object> data, double time) {
        streams.setTime(time, rtt());
        switch (name) {
            case "quic:packet_sent" -> {
                return addSent(data, time);
            }
            case "quic:packet_received" -> {
                return addReceived(data, time);
            }
            case "quic:packet_lost" -> {
                // Where frames are logged, the ACKs tell lost data from a lost probe.
                if (!hasStreamFrames) {
                    flight.countLoss();
                }
            }
            case "quic:recovery_metrics_updated" -> addMetrics(data);
            case "quic:parameters_set" -> streams.addParameters(data);
            case "quic:connection_state_updated" -> {
                String state = JsonValues.text(data.get("new"));
                handshakeIsOver |= state.startsWith("handshake_co") || state.equals("active");
            }
            case "quic:stream_state_updated" -> {
                if (!hasStreamFrames) {
                    httpRequests.addStreamState(EventFields.streamId(data), JsonValues.text(data.get("new")));
                }
            }
            case "quic:stream_data_moved" -> {
                if ("application".equals(data.get("from")) && "transport".equals(data.get("to"))) {
                    streams.addWritten(EventFields.streamId(data), EventFields.dataLength(data));
                }
            }
            case "http3:frame_created", "http3:frame_parsed" -> addHttp(name.endsWith("parsed"), data, time);
            case "quic:connection_closed" -> isClosed = true;
            default -> {}
        }
        return Sign.NONE;
    }

    /** 0 if it is not known. */
    double rtt() {
        return Double.isNaN(smoothedRtt) ? leastRtt() : smoothedRtt;
    }

    /** 0 if it is not known. */
    double leastRtt() {
        double least = Double.isNaN(leastRtt) || flight.leastRtt < leastRtt ? flight.leastRtt : leastRtt;
        return !Double.isNaN(least) ? least : Double.isNaN(smoothedRtt) ? 0 : smoothedRtt;
    }

    boolean receivesWithLoss() {
        return receivedSinceHole < LOSSY_PACKETS;
    }

    private Sign addSent(Map<String, Object> data, double time) {
        PacketLevel level = notePacket(data, true);
        boolean elicitsAck = false;
        boolean answersEarly = false;
        Flight.Load load = Flight.Load.CONTROL;
        for (Object item : EventFields.frames(data)) {
            Map<String, Object> frame = JsonValues.object(item);
            String type = EventFields.frameType(frame);
            elicitsAck |= !type.equals("ack") && !type.equals("padding");
            if (type.equals("ack") && level != PacketLevel.HANDSHAKE) {
                hasGap |= receivedNumbers.lacksAnyOf(JsonValues.array(frame.get("acked_ranges")));
            }
            if (!type.equals("stream")) {
                addControl(type, frame, true);
                continue;
            }
            StreamFrame piece = StreamFrame.of(frame);
            if (piece.id() >= 0) {
                answersEarly |= streams.isOnlyUnfinishedRequest(piece.id());
                load = addSentStream(piece, load);
            }
        }
        long number = EventFields.packetNumber(data);
        if (level != PacketLevel.HANDSHAKE) {
            sentNumbers.add(number);
        }
        if (elicitsAck && number >= 0 && level != PacketLevel.HANDSHAKE) {
            double bytes = EventFields.packetBytes(data);
            flight.add(number, time, Double.isNaN(bytes) ? USUAL_PACKET_BYTES : (long) bytes, load);
        }
        flight.countSent();
        return load == Flight.Load.CONTROL ? Sign.NONE : answersEarly ? Sign.EARLY_RESPONSE_SENT : Sign.DATA_SENT;
    }

    private Flight.Load addSentStream(StreamFrame frame, Flight.Load loadSoFar) {
        hasStreamFrames = true;
        boolean isRepeat = streams.addSent(frame);
        boolean isRequest = OpenStream.isRequest(frame.id());
        boolean isBulk = !isRequest && frame.length() >= BULK_BYTES;
        sendsOneWayBulk = isBulk && !frame.isLast();
        if (!(isRequest || isBulk) || loadSoFar == Flight.Load.REPEATED_DATA) {
            return loadSoFar;
        }
        return isRepeat ? Flight.Load.REPEATED_DATA : Flight.Load.DATA;
    }

    private Sign addReceived(Map<String, Object> data, double time) {
        if (notePacket(data, false) == PacketLevel.HANDSHAKE) {
            EventFields.frames(data).stream()
                    .map(JsonValues::object)
                    .forEach(frame -> addControl(EventFields.frameType(frame), frame, false));
            return Sign.NONE;
        }
        boolean skipsNumbers = receivedNumbers.add(EventFields.packetNumber(data));
        boolean showsLoss = false;
        boolean hasData = false;
        for (Object item : EventFields.frames(data)) {
            Map<String, Object> frame = JsonValues.object(item);
            String type = EventFields.frameType(frame);
            if (type.equals("ack")) {
                List<Object> ranges = JsonValues.array(frame.get("acked_ranges"));
                hasGap |= sentNumbers.lacksAnyOf(ranges);
                // Skipped numbers are where an earlier ACK was lost.
                showsLoss |= flight.acknowledge(ranges, time) || skipsNumbers;
            } else if (!type.equals("stream")) {
                addControl(type, frame, false);
            } else {
                StreamFrame piece = StreamFrame.of(frame);
                hasStreamFrames |= piece.id() >= 0;
                hasData |= OpenStream.isRequest(piece.id());
                streams.addReceived(piece);
            }
        }
        receivedSinceHole = streams.any(RequestState.HAS_HOLES) ? 0 : receivedSinceHole + 1;
        if (hasData) {
            return skipsNumbers ? Sign.DATA_RECEIVED_AFTER_GAP : Sign.DATA_RECEIVED;
        }
        return showsLoss ? Sign.LOSS : Sign.NONE;
    }

    /** A server may send 1-RTT packets before the handshake is over. */
    private PacketLevel notePacket(Map<String, Object> data, boolean isSent) {
        PacketLevel level = EventFields.packetLevel(data);
        boolean client = isClient == null ? isSent : isClient;
        isClient = client;
        handshakeIsLogged |= level == PacketLevel.HANDSHAKE;
        handshakeIsOver |= level == PacketLevel.ONE_RTT && (client || !isSent);
        logsFrames = (level == PacketLevel.ONE_RTT && !hasStreamFrames)
                ? !EventFields.frames(data).isEmpty()
                : logsFrames;
        return level;
    }

    private void addControl(String type, Map<String, Object> frame, boolean isSent) {
        switch (type) {
            case "connection_close" -> isClosed = true;
            case "handshake_done" -> handshakeIsOver = true;
            case "ack", "padding", "ping", "crypto" -> {}
            default -> streams.addControl(type, frame, isSent);
        }
    }

    private void addMetrics(Map<String, Object> data) {
        double window = EventFields.congestionWindow(data);
        double inFlight = JsonValues.number(data.get("bytes_in_flight"));
        double smoothed = EventFields.rtt(data, "smoothed_rtt");
        double least = EventFields.rtt(data, "min_rtt");
        congestionWindow = Double.isNaN(window) ? congestionWindow : window;
        loggedBytesInFlight = Double.isNaN(inFlight) ? loggedBytesInFlight : inFlight;
        smoothedRtt = Double.isNaN(smoothed) ? smoothedRtt : smoothed;
        leastRtt = Double.isNaN(least) ? leastRtt : least;
        isPaced |= data.containsKey("pacing_rate");
    }

    private void addHttp(boolean isParsed, Map<String, Object> data, double time) {
        handshakeIsOver |= isParsed;
        if (!hasStreamFrames) {
            httpRequests.addFrame(HttpFrame.of(data), isParsed, time);
        }
    }
}
