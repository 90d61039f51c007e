package io.github.qlog4j.bench.contender;

import static io.github.qlog4j.bench.script.Occurrence.ABSENT;

import io.github.qlog4j.bench.script.Occurrence;
import io.github.qlog4j.bench.script.Occurrence.Metrics;
import io.github.qlog4j.bench.script.Occurrence.Moved;
import io.github.qlog4j.bench.script.Occurrence.Other;
import io.github.qlog4j.bench.script.Occurrence.PacketEvent;
import io.github.qlog4j.bench.script.ScriptedFrame;
import io.github.qlog4j.bench.script.ScriptedFrame.AckFrame;
import io.github.qlog4j.bench.script.ScriptedFrame.OtherFrame;
import io.github.qlog4j.bench.script.ScriptedFrame.Range;
import io.github.qlog4j.bench.script.ScriptedFrame.StreamFrame;
import org.apache.logging.log4j.Logger;

/**
 * Gives Log4j the values of an event as {@code key=value} in a reused builder. That is its cheapest garbage-free
 * message: nothing is boxed, parsed or escaped, and durations stay whole numbers.
 */
record Log4jConnection(Logger logger, String id, StringBuilder text) implements Contender.Connection {
    @Override
    public void log(Occurrence event, long nanos) {
        text.setLength(0);
        text.append(id).append(' ');
        if (event instanceof Metrics metrics) {
            addMetrics(metrics);
        } else if (event instanceof PacketEvent packet) {
            addPacket(packet);
        } else if (event instanceof Moved moved) {
            text.append(SerializedWord.DATA_MOVED.getValue());
            add(" stream_id=", moved.streamId());
            add(" offset=", moved.offset());
            add(" length=", moved.length());
            text.append(" from=")
                    .append(moved.from().word().getValue())
                    .append(" to=")
                    .append(moved.to().word().getValue());
        } else {
            text.append(((Other) event).name()).append(' ').append(((Other) event).json());
        }
        Log4jClock.giveNext(nanos);
        logger.info(text);
    }

    @Override
    public void close() {}

    private void addMetrics(Metrics metrics) {
        text.append(SerializedWord.METRICS_UPDATED.getValue());
        add(" min_rtt=", metrics.minRttNanos());
        add(" smoothed_rtt=", metrics.smoothedRttNanos());
        add(" latest_rtt=", metrics.latestRttNanos());
        add(" rtt_variance=", metrics.rttVarianceNanos());
        add(" pto_count=", metrics.ptoCount());
        add(" congestion_window=", metrics.congestionWindow());
        add(" bytes_in_flight=", metrics.bytesInFlight());
        add(" ssthresh=", metrics.ssthresh());
    }

    private void addPacket(PacketEvent packet) {
        text.append(SerializedWord.of(packet.fate()).getValue())
                .append(" packet_type=")
                .append(SerializedWord.of(packet.type()).getValue());
        add(" packet_number=", packet.number());
        add(" length=", packet.length());
        add(" payload_length=", packet.payloadLength());
        for (int i = 0; i < packet.frames().size(); i++) {
            ScriptedFrame frame = packet.frames().get(i);
            if (frame instanceof StreamFrame stream) {
                add(" stream stream_id=", stream.streamId());
                add(" offset=", stream.offset());
                add(" length=", stream.length());
                text.append(" fin=").append(stream.fin());
            } else if (frame instanceof AckFrame ack) {
                text.append(" ack");
                add(" ack_delay=", ack.delayNanos());
                for (int r = 0; r < ack.ranges().size(); r++) {
                    Range range = ack.ranges().get(r);
                    text.append(' ').append(range.first()).append('-').append(range.last());
                }
            } else {
                text.append(' ').append(((OtherFrame) frame).json());
            }
        }
    }

    private void add(String key, long value) {
        if (value != ABSENT) {
            text.append(key).append(value);
        }
    }
}
