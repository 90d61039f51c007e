package io.github.qlog4j.wire.recovery;

import io.github.qlog4j.api.quic.PacketLostTrigger;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.api.quic.RecoveryMetricsUpdated;
import io.github.qlog4j.wire.packet.AckFrame;
import io.github.qlog4j.wire.packet.FrameReader;
import io.github.qlog4j.wire.packet.NumberSpace;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * Detects the losses of the local end as RFC 9002 does, with the thresholds that it recommends, and logs them and the
 * metrics. It has no timer: a loss that time alone decides is logged with the next packet, at its own time.
 */
public final class LossDetector {
    private static final int PACKET_THRESHOLD = 3;
    private static final long GRANULARITY_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final int NANOS_PER_MICRO = 1000;

    private final QuicEvents quic;
    private final Space[] spaces = new Space[NumberSpace.COUNT];
    private RoundTripTime rtt = new RoundTripTime();

    /** The peer's limit counts only once the handshake is confirmed. */
    private long maxAckDelay = Long.MAX_VALUE;

    private long lastSent;
    private long loggedInFlight;
    private long loggedMinRtt = -1;
    private boolean awaitsLossTime;

    private static final class Space {
        final SentPackets sent = new SentPackets();
        long largestAcked = -1;
        boolean hasLossTime;
        long lossTime;
    }

    public LossDetector(QuicEvents quic) {
        this.quic = quic;
        Arrays.setAll(spaces, index -> new Space());
    }

    public void onSent(PacketType type, long number, int size, FrameReader frames, long time) {
        int flags = (frames.countsAsInFlight() ? SentPackets.IN_FLIGHT : 0)
                | (frames.isAckEliciting() ? SentPackets.ACK_ELICITING : 0)
                | (type == PacketType.ZERO_RTT ? SentPackets.ZERO_RTT : 0);
        spaces[NumberSpace.of(type)].sent.add(number, time / NANOS_PER_MICRO, size, flags);
        lastSent = time;
    }

    /** To be called before a packet is logged, for what was due earlier. */
    public void advanceTo(long time, boolean receiving) {
        if (receiving && bytesInFlight() > loggedInFlight) {
            // One event for a burst shows its peak, where one for each packet would double the trace.
            logMetrics(false, lastSent);
        }
        if (awaitsLossTime) {
            awaitsLossTime = false;
            for (int index = 0; index < spaces.length; index++) {
                Space space = spaces[index];
                while (space.hasLossTime && time - space.lossTime >= 0) {
                    long due = space.lossTime;
                    detectLosses(index, due);
                    logMetrics(false, due);
                }
                awaitsLossTime |= space.hasLossTime;
            }
        }
    }

    public void onAck(int index, AckFrame ack, long time) {
        Space space = spaces[index];
        SentPackets sent = space.sent;
        long largestPacket = SentPackets.NONE;
        long allFlags = 0;
        for (int range = 0; range < ack.rangeCount() && ack.last(range) >= sent.first(); range++) {
            long last = Math.min(ack.last(range), sent.end() - 1);
            for (long number = last; number >= Math.max(ack.first(range), sent.first()); number--) {
                long packet = sent.remove(number);
                largestPacket = number == ack.last(0) ? packet : largestPacket;
                allFlags |= packet;
            }
        }
        space.largestAcked = Math.max(space.largestAcked, Math.min(ack.last(0), sent.end() - 1));
        if (allFlags == SentPackets.NONE) {
            return;
        }
        boolean isSample = largestPacket != SentPackets.NONE && SentPackets.has(allFlags, SentPackets.ACK_ELICITING);
        if (isSample) {
            long sample = Math.max(0, SentPackets.age(largestPacket, time / NANOS_PER_MICRO)) * NANOS_PER_MICRO;
            rtt.add(sample, index == NumberSpace.INITIAL ? 0 : Math.min(ack.delayNanos(), maxAckDelay));
        }
        detectLosses(index, time);
        logMetrics(isSample, time);
    }

    public void onHandshakeConfirmed(long peerMaxAckDelayMillis) {
        maxAckDelay = TimeUnit.MILLISECONDS.toNanos(peerMaxAckDelayMillis);
    }

    /** The packets of a space whose keys are gone are neither acknowledged nor lost. */
    public void discard(int index) {
        spaces[index] = new Space();
    }

    /** For a move to another address, where the old times say nothing. */
    public void resetRoundTripTime() {
        rtt = new RoundTripTime();
    }

    private void detectLosses(int index, long time) {
        Space space = spaces[index];
        SentPackets sent = space.sent;
        long delayMicros = Math.max(Math.max(rtt.latest, rtt.smoothed) * 9 / 8, GRANULARITY_NANOS) / NANOS_PER_MICRO;
        space.hasLossTime = false;
        while (sent.first() < sent.end() && sent.first() <= space.largestAcked) {
            long number = sent.first();
            long age = SentPackets.age(sent.get(number), time / NANOS_PER_MICRO);
            boolean overtaken = space.largestAcked - number >= PACKET_THRESHOLD;
            if (!overtaken && age < delayMicros) {
                space.lossTime = time + (delayMicros - age) * NANOS_PER_MICRO;
                space.hasLossTime = true;
                awaitsLossTime = true;
                return;
            }
            quic.packetLost(typeOf(index, sent.remove(number)))
                    .packetNumber(number)
                    .trigger(overtaken ? PacketLostTrigger.REORDERING_THRESHOLD : PacketLostTrigger.TIME_THRESHOLD)
                    .log(time);
        }
    }

    private static PacketType typeOf(int space, long packet) {
        if (space == NumberSpace.APPLICATION) {
            return SentPackets.has(packet, SentPackets.ZERO_RTT) ? PacketType.ZERO_RTT : PacketType.ONE_RTT;
        }
        return space == NumberSpace.INITIAL ? PacketType.INITIAL : PacketType.HANDSHAKE;
    }

    private void logMetrics(boolean withRtt, long time) {
        long inFlight = bytesInFlight();
        if (!withRtt && inFlight == loggedInFlight) {
            return;
        }
        RecoveryMetricsUpdated event = quic.recoveryMetricsUpdated();
        if (withRtt) {
            event.latestRttNanos(rtt.latest).smoothedRttNanos(rtt.smoothed).rttVarianceNanos(rtt.variation);
            if (rtt.min != loggedMinRtt) {
                loggedMinRtt = rtt.min;
                event.minRttNanos(rtt.min);
            }
        }
        loggedInFlight = inFlight;
        event.bytesInFlight(inFlight).log(time);
    }

    private long bytesInFlight() {
        long sum = 0;
        for (Space space : spaces) {
            sum += space.sent.bytesInFlight();
        }
        return sum;
    }
}
