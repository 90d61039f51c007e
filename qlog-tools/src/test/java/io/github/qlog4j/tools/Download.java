package io.github.qlog4j.tools;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.api.event.Initiator;
import io.github.qlog4j.api.quic.PacketType;
import io.github.qlog4j.testing.QlogFile;
import io.github.qlog4j.writer.QlogWriter;
import io.github.qlog4j.writer.option.Overflow;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Random;

/** A simulated download of three streams through a bottleneck, logged by the real writer. */
final class Download {
    private static final int PACKET = 1252;
    private static final int PAYLOAD = 1200;
    private static final long BASE_RTT_NANOS = 24_000_000;
    private static final int PIPE_PACKETS = 60;

    private final Random random = new Random(7);
    private final long[] offsets = new long[3];
    private final Trace trace;
    private long now;
    private long smoothedRtt = BASE_RTT_NANOS;
    private double window = 10;
    private double threshold = Double.MAX_VALUE;

    private Download(Trace trace, long start) {
        this.trace = trace;
        now = start;
    }

    /** Logs about two events for each packet, and gives the file. */
    static Path write(Path directory, int packets) {
        long start = System.nanoTime();
        try (Qlog qlog = QlogWriter.builder()
                        .directory(directory)
                        .overflow(Overflow.BLOCK)
                        .start();
                Trace trace = qlog.newTrace(VantagePoint.SERVER)
                        .odcid(HexFormat.of().parseHex("8394c8f03e515708"))
                        .startedAt(start)
                        .open()) {
            Download download = new Download(trace, start);
            for (int number = 0; number < packets; number++) {
                download.send(number, (double) number / packets);
            }
            trace.quic()
                    .connectionClosed()
                    .initiator(Initiator.REMOTE)
                    .applicationError(0x100)
                    .log(download.now);
        }
        return QlogFile.list(directory).get(0);
    }

    private void send(int number, double done) {
        long rtt = (long) (BASE_RTT_NANOS * Math.max(1, window / PIPE_PACKETS)) + random.nextInt(2_000_000);
        now += (long) (rtt / window);
        int stream = done < 0.2 ? 0 : done < 0.6 ? random.nextInt(2) : 1 + random.nextInt(2);
        trace.quic()
                .packetSent(PacketType.ONE_RTT)
                .packetNumber(number)
                .rawLength(PACKET)
                .streamFrame(4L * stream, offsets[stream], PAYLOAD, false)
                .log(now);
        if (window > 1.6 * PIPE_PACKETS || random.nextInt(4000) == 0) {
            trace.quic().packetLost(PacketType.ONE_RTT).packetNumber(number).log(now);
            threshold = Math.max(2, window / 2);
            window = threshold;
        } else {
            offsets[stream] += PAYLOAD;
            window += window < threshold ? 1 : 1 / window;
        }
        if (number % 2 == 1) {
            acknowledge(number, rtt);
        }
    }

    private void acknowledge(int number, long rtt) {
        smoothedRtt += (rtt - smoothedRtt) / 8;
        trace.quic()
                .packetReceived(PacketType.ONE_RTT)
                .packetNumber(number / 2)
                .rawLength(44)
                .ackFrame()
                .ackRange(0, number)
                .ackDelayNanos(25_000)
                .log(now);
        trace.quic()
                .recoveryMetricsUpdated()
                .minRttNanos(BASE_RTT_NANOS)
                .smoothedRttNanos(smoothedRtt)
                .latestRttNanos(rtt)
                .pacingRateBitsPerSecond((long) (window * PACKET * Byte.SIZE * 1e9 / rtt))
                .congestionWindow((long) (window * PACKET))
                .bytesInFlight((long) PACKET * Math.max(0, (int) window - random.nextInt(8)))
                .log(now);
    }
}
