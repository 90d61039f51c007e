package io.github.qlog4j.writer.traffic;

import io.github.qlog4j.api.quic.ConnectionState;
import io.github.qlog4j.format.record.ConstantNumbers;
import io.github.qlog4j.format.record.EventTable;
import io.github.qlog4j.format.record.RecordLayout;
import io.github.qlog4j.writer.trace.FailureEvents;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Counts the traffic in one consumer's events, once someone has asked for it. Only that consumer writes the figures,
 * and any thread may read them. Counting allocates nothing.
 */
public final class TrafficCounter {
    /** A longer duration is a stack's way to say that it has none, and would drown the sum. */
    private static final long MAX_NANOS = TimeUnit.HOURS.toNanos(1);

    private final AtomicLongArray figures = new AtomicLongArray(TrafficFigures.COUNT);

    /** Null while it does not count. */
    private volatile @Nullable SentSizes sentSizes;

    /** Knows when each open trace began. */
    public interface TraceStarts {
        /** From the start of the trace until this value of the callers' clock, or -1 if the trace is gone. */
        long nanosUntil(long traceId, long nanoTime);
    }

    TrafficCounter() {}

    /** Takes a plain record as it was in the ring. */
    public void count(long traceId, long[] record, int at, TraceStarts starts) {
        SentSizes sizes = sentSizes;
        if (sizes != null) {
            count(traceId, record, at, starts, sizes);
        }
    }

    void begin() {
        if (sentSizes == null) {
            sentSizes = new SentSizes();
        }
    }

    void end() {
        sentSizes = null;
    }

    void addTo(long[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += figures.get(i);
        }
    }

    private void count(long traceId, long[] record, int at, TraceStarts starts, SentSizes sizes) {
        switch (RecordLayout.typeOf(record[at])) {
            case EventTable.QUIC_PACKET_SENT -> countSent(traceId, record, at, sizes);
            case EventTable.QUIC_PACKET_RECEIVED -> {
                add(TrafficFigures.PACKETS_RECEIVED, 1);
                add(
                        TrafficFigures.BYTES_RECEIVED,
                        RecordLayout.fieldOf(record, at, EventTable.QUIC_PACKET_RECEIVED__RAW_LENGTH, 0));
            }
            case EventTable.QUIC_PACKET_LOST -> countLost(traceId, record, at, sizes);
            case EventTable.QUIC_RECOVERY_METRICS_UPDATED ->
                addDuration(
                        TrafficFigures.ROUND_TRIP_TIMES,
                        RecordLayout.fieldOf(
                                record, at, EventTable.QUIC_RECOVERY_METRICS_UPDATED__LATEST_RTT_NANOS, -1));
            case EventTable.QUIC_CONNECTION_STARTED -> add(TrafficFigures.OPENED, 1);
            case EventTable.QUIC_CONNECTION_CLOSED ->
                add(TrafficFigures.CLOSED + (int) ConstantNumbers.of(FailureEvents.causeOf(record, at)), 1);
            case EventTable.QUIC_CONNECTION_STATE_UPDATED -> countHandshake(traceId, record, at, starts);
            default -> {}
        }
    }

    private void countSent(long traceId, long[] record, int at, SentSizes sizes) {
        long size = Math.max(0, RecordLayout.fieldOf(record, at, EventTable.QUIC_PACKET_SENT__RAW_LENGTH, 0));
        add(TrafficFigures.PACKETS_SENT, 1);
        add(TrafficFigures.BYTES_SENT, size);
        long type = RecordLayout.fieldOf(record, at, EventTable.QUIC_PACKET_SENT__PACKET_TYPE, 0);
        long number = RecordLayout.fieldOf(record, at, EventTable.QUIC_PACKET_SENT__PACKET_NUMBER, -1);
        sizes.put(SentSizes.keyOf(traceId, type, number), size);
    }

    private void countLost(long traceId, long[] record, int at, SentSizes sizes) {
        long type = RecordLayout.fieldOf(record, at, EventTable.QUIC_PACKET_LOST__PACKET_TYPE, 0);
        long number = RecordLayout.fieldOf(record, at, EventTable.QUIC_PACKET_LOST__PACKET_NUMBER, -1);
        long size = sizes.get(SentSizes.keyOf(traceId, type, number));
        if (size == SentSizes.UNKNOWN) {
            size = figures.get(TrafficFigures.BYTES_SENT) / Math.max(1, figures.get(TrafficFigures.PACKETS_SENT));
        }
        add(TrafficFigures.PACKETS_LOST, 1);
        add(TrafficFigures.BYTES_LOST, size);
    }

    private void countHandshake(long traceId, long[] record, int at, TraceStarts starts) {
        long state = RecordLayout.fieldOf(
                record, at, EventTable.QUIC_CONNECTION_STATE_UPDATED__NEW_STATE, RecordLayout.ABSENT);
        if (state == ConstantNumbers.of(ConnectionState.HANDSHAKE_COMPLETE)) {
            addDuration(TrafficFigures.HANDSHAKE_TIMES, starts.nanosUntil(traceId, record[at + RecordLayout.TIME]));
        }
    }

    private void addDuration(int histogram, long nanos) {
        if (nanos >= 0 && nanos <= MAX_NANOS) {
            add(histogram + Histogram.SUM, (nanos + 500) / 1000);
            add(histogram + Histogram.placeOf(nanos), 1);
        }
    }

    /** A counter never falls, whatever a caller logs. */
    private void add(int figure, long amount) {
        figures.setOpaque(figure, figures.getPlain(figure) + Math.max(0, amount));
    }
}
