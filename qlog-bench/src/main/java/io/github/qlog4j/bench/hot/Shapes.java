package io.github.qlog4j.bench.hot;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.quic.PacketReceived;
import io.github.qlog4j.api.quic.PacketSent;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.api.quic.RecoveryMetricsUpdated;

/** The events of the hot path, with values that change from call to call. */
final class Shapes {
    static final long DATAGRAM = 1252;
    static final long STREAM_BYTES = 1200;

    private Shapes() {}

    static long streamId(long number) {
        return number & 0x1c;
    }

    static PacketSent streamPacket(Trace trace, long number) {
        return trace.quic()
                .packetSent(PacketType.ONE_RTT)
                .packetNumber(number)
                .rawLength(DATAGRAM)
                .streamFrame(streamId(number), number * STREAM_BYTES, STREAM_BYTES, false);
    }

    static PacketReceived ackPacket(Trace trace, long number) {
        return trace.quic()
                .packetReceived(PacketType.ONE_RTT)
                .packetNumber(number)
                .rawLength(47)
                .ackFrame()
                .ackDelayNanos((number & 0xff) * 8000)
                .ackRange(number, number + 20)
                .ackRange(number + 22, number + 22)
                .ackRange(number + 24, number + 60);
    }

    static RecoveryMetricsUpdated metrics(Trace trace, long number) {
        return trace.quic()
                .recoveryMetricsUpdated()
                .smoothedRttNanos(12_500_000 + (number & 0xfff))
                .latestRttNanos(12_000_000 + (number & 0xffff))
                .rttVarianceNanos(400_000 + (number & 0x3ff))
                .congestionWindow(14_720 + (number & 0x1fff))
                .bytesInFlight((number & 0xf) * DATAGRAM);
    }
}
