package io.github.qlog4j.bench.script;

import static io.github.qlog4j.bench.script.Occurrence.ABSENT;

import io.github.qlog4j.api.quic.DataLocation;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.bench.script.Occurrence.Fate;
import io.github.qlog4j.bench.script.Occurrence.Metrics;
import io.github.qlog4j.bench.script.Occurrence.Moved;
import io.github.qlog4j.bench.script.Occurrence.Other;
import io.github.qlog4j.bench.script.Occurrence.PacketEvent;
import io.github.qlog4j.bench.script.Occurrence.Place;
import io.github.qlog4j.bench.script.ScriptedFrame.AckFrame;
import io.github.qlog4j.bench.script.ScriptedFrame.Range;
import io.github.qlog4j.bench.script.ScriptedFrame.StreamFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A seeded server that sends one stream and loses 2% of its packets. Its event mix follows traces recorded from Netty
 * and ngtcp2: 39% metrics, 33% packets sent, 20% data moved, 6% packets received, and some losses and state changes.
 */
public final class Download {
    private static final int DATAGRAM = 1200;
    private static final int STREAM_BYTES = 1154;
    private static final Place TRANSPORT = Place.of(DataLocation.TRANSPORT);
    private static final Place NETWORK = Place.of(DataLocation.NETWORK);
    private static final Other RECOVERY = congestionState("recovery");

    private final SplittableRandom random = new SplittableRandom(9000);
    private final Script script = new Script();
    private final List<Range> acked = new ArrayList<>();
    private long sent;
    private long received;
    private long inFlight;
    private long window = 10 * DATAGRAM;
    private long ssthresh = 20 * DATAGRAM;
    private long minRtt = 2_000_000;
    private long smoothedRtt = 2_000_000;
    private long latestRtt = 2_000_000;
    private long rttVariance = 1_000_000;

    private Download() {}

    /** A script of at least so many events, the same every time. */
    public static Script script(int events) {
        Download download = new Download();
        while (download.script.size() < events) {
            download.flight();
        }
        return download.script;
    }

    private void flight() {
        long first = sent;
        for (int left = random.nextInt(2, 10); left > 0; left--) {
            send();
        }
        long lost = random.nextInt(100) < 2 * (sent - first) ? random.nextLong(first, sent - 1) : ABSENT;
        acknowledge(first, lost);
        for (long number = first; number < sent; number++) {
            if (random.nextInt(10) < 6) {
                script.add(0, new Moved(0, number * STREAM_BYTES, STREAM_BYTES, TRANSPORT, NETWORK));
            }
        }
        if (lost == ABSENT) {
            window += DATAGRAM * inFlight / window;
        } else {
            script.add(0, new PacketEvent(Fate.LOST, PacketType.ONE_RTT, lost, ABSENT, ABSENT, List.of()));
            script.add(0, RECOVERY);
            window = Math.max(2 * DATAGRAM, window * 7 / 10);
            ssthresh = window;
        }
        inFlight = 0;
        script.add(0, allMetrics());
    }

    private void send() {
        List<ScriptedFrame> frames = List.of(new StreamFrame(0, sent * STREAM_BYTES, STREAM_BYTES, false));
        script.add(micros(5, 40), new PacketEvent(Fate.SENT, PacketType.ONE_RTT, sent++, DATAGRAM, 1162, frames));
        inFlight += DATAGRAM;
        // Some stacks log every metric each time, and others only what changed.
        boolean all = sent / 1000 % 2 == 0;
        script.add(
                0, all ? allMetrics() : new Metrics(ABSENT, ABSENT, ABSENT, ABSENT, ABSENT, ABSENT, inFlight, ABSENT));
    }

    private void acknowledge(long first, long lost) {
        long start = acked.isEmpty() ? first : acked.remove(acked.size() - 1).first();
        if (lost > start) {
            acked.add(new Range(start, lost - 1));
        }
        acked.add(new Range(lost == ABSENT ? start : lost + 1, sent - 1));
        while (acked.size() > 8 || (acked.size() > 1 && random.nextInt(10) == 0)) {
            acked.remove(0);
        }
        List<ScriptedFrame> frames = List.of(new AckFrame(8 * micros(0, 12), List.copyOf(acked)));
        long length = 41 + 2L * acked.size();
        script.add(
                micros(200, 2000),
                new PacketEvent(Fate.RECEIVED, PacketType.ONE_RTT, received++, length, length - 38, frames));
        latestRtt = micros(600, 2600);
        minRtt = Math.min(minRtt, latestRtt);
        rttVariance = (3 * rttVariance + Math.abs(smoothedRtt - latestRtt)) / 4000 * 1000;
        smoothedRtt = (7 * smoothedRtt + latestRtt) / 8000 * 1000;
    }

    private Metrics allMetrics() {
        return new Metrics(minRtt, smoothedRtt, latestRtt, rttVariance, 0, window, inFlight, ssthresh);
    }

    private long micros(int least, int bound) {
        return random.nextInt(least, bound) * 1000L;
    }

    private static Other congestionState(String state) {
        return new Other(
                "recovery:congestion_state_updated",
                "{\"new\":\"" + state + "\"}",
                trace -> trace.quic().congestionStateUpdated(state));
    }
}
