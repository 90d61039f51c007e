package io.github.qlog4j.tools.cause;

import io.github.qlog4j.tools.json.JsonValues;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/**
 * Our 0-RTT and 1-RTT packets that await an ACK. It sees from the ACKs which are lost, whether or not the stack logs
 * it.
 */
final class Flight {
    private static final int MAX_PACKETS = 1 << 17;
    private static final int MAX_MISSING = 64;

    /** RFC 9002's packet threshold. */
    private static final int REORDERING = 3;

    /** One loss in so many packets is enough to keep a window small. */
    private static final int LOSSY_PACKETS = 100;

    /** What a packet carries. */
    enum Load {
        CONTROL,
        DATA,
        REPEATED_DATA
    }

    private record Packet(long number, double time, long bytes, Load load) {}

    private final DiagnosisObserver observer;
    private final Deque<Packet> packets = new ArrayDeque<>(2);

    /** Packets of data that ACKs have passed over. A late ACK may still clear them. */
    private final List<Long> missing = new ArrayList<>();

    private long largestSent = -1;
    private long largestAcknowledged = -1;
    private long sentSinceLoss = LOSSY_PACKETS;
    private boolean hasSeveralNumberings;

    long bytes;
    int dataPackets;
    int repeatedPackets;

    /** When the last ACK of something new came, or data left with none in flight. */
    double progressAt;

    double acknowledgedAt;
    double leastRtt = Double.NaN;

    Flight(DiagnosisObserver observer) {
        this.observer = observer;
    }

    /** Also for a packet that is not followed, since its frames are not logged. */
    void countSent() {
        sentSinceLoss++;
    }

    void countLoss() {
        sentSinceLoss = 0;
    }

    void add(long number, double time, long size, Load load) {
        hasSeveralNumberings |= number <= largestSent;
        largestSent = number;
        if (packets.size() == MAX_PACKETS) {
            leave(packets.removeFirst());
        }
        progressAt = load != Load.CONTROL && dataPackets == 0 ? time : progressAt;
        packets.addLast(new Packet(number, time, size, load));
        bytes += size;
        dataPackets += load == Load.CONTROL ? 0 : 1;
        repeatedPackets += load == Load.REPEATED_DATA ? 1 : 0;
    }

    /** Says whether the ACK passes over a packet of data. */
    boolean acknowledge(List<?> ranges, double time) {
        long[] ends = endsOf(ranges);
        for (long end : ends) {
            largestAcknowledged = Math.max(largestAcknowledged, end);
        }
        if (!missing.isEmpty()) {
            missing.removeIf(number -> covers(ends, number));
        }
        boolean passesData = false;
        for (Iterator<Packet> older = packets.iterator(); older.hasNext(); ) {
            Packet packet = older.next();
            if (packet.number > largestAcknowledged) {
                break;
            } else if (covers(ends, packet.number)) {
                older.remove();
                leave(packet);
                progressAt = time;
                acknowledgedAt = time;
                leastRtt = leastRtt <= time - packet.time ? leastRtt : time - packet.time;
                observer.acknowledged(packet.number, time);
            } else {
                passesData |= packet.load != Load.CONTROL;
                if (largestAcknowledged - packet.number >= REORDERING) {
                    older.remove();
                    lose(packet);
                }
            }
        }
        return passesData;
    }

    /** Gives up the packets that an ACK has passed over and that left before this time. */
    void expire(double sentBefore) {
        while (!packets.isEmpty()
                && packets.getFirst().number < largestAcknowledged
                && packets.getFirst().time < sentBefore) {
            lose(packets.removeFirst());
        }
    }

    boolean isLossy() {
        return sentSinceLoss < LOSSY_PACKETS;
    }

    boolean hasMissingData() {
        return !missing.isEmpty() && !hasSeveralNumberings;
    }

    /** As with multipath QUIC, whose ACKs are then not to be matched by number alone. */
    boolean hasSeveralNumberings() {
        return hasSeveralNumberings;
    }

    private void lose(Packet packet) {
        leave(packet);
        observer.passedOver(packet.number);
        if (packet.load != Load.CONTROL) {
            countLoss();
            if (missing.size() < MAX_MISSING) {
                missing.add(packet.number);
            }
        }
    }

    private void leave(Packet packet) {
        bytes -= packet.bytes;
        dataPackets -= packet.load == Load.CONTROL ? 0 : 1;
        repeatedPackets -= packet.load == Load.REPEATED_DATA ? 1 : 0;
    }

    /** The first and the last number of each range, which may have one or two in either order. */
    static long[] endsOf(List<?> ranges) {
        long[] ends = new long[2 * ranges.size()];
        Arrays.fill(ends, -1);
        for (int i = 0; i < ranges.size(); i++) {
            if (ranges.get(i) instanceof List<?> range && !range.isEmpty()) {
                long one = JsonValues.count(range.get(0));
                long other = JsonValues.count(range.get(range.size() - 1));
                ends[2 * i] = Math.min(one, other);
                ends[2 * i + 1] = Math.max(one, other);
            }
        }
        return ends;
    }

    private static boolean covers(long[] ends, long number) {
        for (int i = 0; i < ends.length; i += 2) {
            if (number >= ends[i] && number <= ends[i + 1]) {
                return true;
            }
        }
        return false;
    }
}
