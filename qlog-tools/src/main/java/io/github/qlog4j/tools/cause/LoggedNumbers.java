package io.github.qlog4j.tools.cause;

import java.util.List;

/** The numbers of the packets that a trace has of one direction. An ACK of any other shows that it lacks packets. */
final class LoggedNumbers {
    private final Ranges numbers = new Ranges();
    private long largest = -1;

    /** Says whether numbers were skipped before this one. */
    boolean add(long number) {
        boolean skips = largest >= 0 && number > largest + 1;
        if (number >= 0) {
            // Numbers need not begin at 0.
            numbers.add(largest < 0 ? 0 : number, number + 1);
            largest = Math.max(largest, number);
        }
        return skips;
    }

    boolean lacksAnyOf(List<?> acknowledgedRanges) {
        if (!numbers.hasHoles()) {
            return false;
        }
        long[] ends = Flight.endsOf(acknowledgedRanges);
        for (int i = 0; i < ends.length; i += 2) {
            if (ends[i] >= 0 && ends[i + 1] <= largest && !numbers.containsAll(ends[i], ends[i + 1])) {
                return true;
            }
        }
        return false;
    }
}
