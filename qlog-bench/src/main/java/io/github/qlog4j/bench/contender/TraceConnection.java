package io.github.qlog4j.bench.contender;

import static io.github.qlog4j.bench.script.Occurrence.ABSENT;

import io.github.qlog4j.api.Trace;
import io.github.qlog4j.api.event.EventBuilder;
import io.github.qlog4j.api.quic.Packet;
import io.github.qlog4j.api.quic.PacketHeader;
import io.github.qlog4j.api.quic.PacketLost;
import io.github.qlog4j.api.quic.PacketReceived;
import io.github.qlog4j.api.quic.PacketSent;
import io.github.qlog4j.api.quic.QuicFrames;
import io.github.qlog4j.api.quic.RecoveryMetricsUpdated;
import io.github.qlog4j.api.quic.StreamDataMoved;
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

/** Turns the events of a script into calls on a trace, without allocating. */
record TraceConnection(Trace trace, long start, boolean readsClock) implements Contender.Connection {
    @Override
    public void log(Occurrence event, long nanos) {
        if (event instanceof Metrics metrics) {
            finish(metrics(metrics), nanos);
        } else if (event instanceof PacketEvent packet) {
            logPacket(packet, nanos);
        } else if (event instanceof Moved moved) {
            finish(moved(moved), nanos);
        } else {
            finish(((Other) event).calls().apply(trace), nanos);
        }
    }

    @Override
    public void close() {
        trace.close();
    }

    private void logPacket(PacketEvent packet, long nanos) {
        switch (packet.fate()) {
            case SENT -> {
                PacketSent sent = trace.quic().packetSent(packet.type());
                describe(packet, sent, sent);
                measure(packet, sent);
                finish(sent, nanos);
            }
            case RECEIVED -> {
                PacketReceived received = trace.quic().packetReceived(packet.type());
                describe(packet, received, received);
                measure(packet, received);
                finish(received, nanos);
            }
            case LOST -> {
                PacketLost lost = trace.quic().packetLost(packet.type());
                describe(packet, lost, lost);
                finish(lost, nanos);
            }
        }
    }

    private void finish(EventBuilder<?> builder, long nanos) {
        if (readsClock) {
            builder.log();
        } else {
            builder.log(start + nanos);
        }
    }

    private static void measure(PacketEvent packet, Packet<?> builder) {
        if (packet.length() != ABSENT) {
            builder.rawLength(packet.length());
        }
        if (packet.payloadLength() != ABSENT) {
            builder.rawPayloadLength(packet.payloadLength());
        }
    }

    private static void describe(PacketEvent packet, PacketHeader<?> header, QuicFrames<?> frames) {
        if (packet.number() != ABSENT) {
            header.packetNumber(packet.number());
        }
        for (int i = 0; i < packet.frames().size(); i++) {
            ScriptedFrame frame = packet.frames().get(i);
            if (frame instanceof StreamFrame stream) {
                frames.streamFrame(stream.streamId(), stream.offset(), stream.length(), stream.fin());
            } else if (frame instanceof AckFrame ack) {
                addAck(ack, frames);
            } else {
                ((OtherFrame) frame).calls().accept(frames);
            }
        }
    }

    private static void addAck(AckFrame ack, QuicFrames<?> frames) {
        frames.ackFrame();
        if (ack.delayNanos() != ABSENT) {
            frames.ackDelayNanos(ack.delayNanos());
        }
        for (int i = 0; i < ack.ranges().size(); i++) {
            Range range = ack.ranges().get(i);
            frames.ackRange(range.first(), range.last());
        }
    }

    private RecoveryMetricsUpdated metrics(Metrics metrics) {
        RecoveryMetricsUpdated builder = trace.quic().recoveryMetricsUpdated();
        if (metrics.minRttNanos() != ABSENT) {
            builder.minRttNanos(metrics.minRttNanos());
        }
        if (metrics.smoothedRttNanos() != ABSENT) {
            builder.smoothedRttNanos(metrics.smoothedRttNanos());
        }
        if (metrics.latestRttNanos() != ABSENT) {
            builder.latestRttNanos(metrics.latestRttNanos());
        }
        if (metrics.rttVarianceNanos() != ABSENT) {
            builder.rttVarianceNanos(metrics.rttVarianceNanos());
        }
        if (metrics.ptoCount() != ABSENT) {
            builder.ptoCount((int) metrics.ptoCount());
        }
        if (metrics.congestionWindow() != ABSENT) {
            builder.congestionWindow(metrics.congestionWindow());
        }
        if (metrics.bytesInFlight() != ABSENT) {
            builder.bytesInFlight(metrics.bytesInFlight());
        }
        if (metrics.ssthresh() != ABSENT) {
            builder.ssthresh(metrics.ssthresh());
        }
        return builder;
    }

    private StreamDataMoved moved(Moved moved) {
        StreamDataMoved builder = trace.quic()
                .streamDataMoved()
                .streamId(moved.streamId())
                .offset(moved.offset())
                .rawLength(moved.length());
        if (moved.from().known() != null) {
            builder.from(moved.from().known());
        } else {
            builder.from(moved.from().custom());
        }
        return moved.to().known() != null
                ? builder.to(moved.to().known())
                : builder.to(moved.to().custom());
    }
}
