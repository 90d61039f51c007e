package io.github.qlog4j.tools.cause;

import java.util.Arrays;

/**
 * Adds up where the time went, and names the main cause. Only the time within slow requests counts for that, so that a
 * thousand quick ones do not add up to a complaint.
 */
final class TimeAccount {
    /** What a person begins to notice. */
    static final double SLOW_MILLIS = 100;

    /** Of the time in slow requests, the least that a main cause takes. */
    private static final double LEAST_SHARE = 0.25;

    /** A Retry or a long certificate makes one round trip two. */
    private static final int HANDSHAKE_ROUND_TRIPS = 2;

    private static final int USES = TimeUse.values().length;

    private final double[] slow = new double[USES];

    /** Spent on a request that is not slow yet. */
    private final double[] recent = new double[USES];

    private double recentSince;

    /** @param since when the oldest request that is open began */
    void add(TimeUse use, double from, double to, double since) {
        if (since != recentSince) {
            // Those that overlap the request which has ended keep their part of the time.
            double overlap = Math.max(0, from - since);
            double kept = Math.min(1, overlap / Math.max(overlap, Math.max(1e-9, from - recentSince)));
            Arrays.setAll(recent, i -> recent[i] * kept);
            recentSince = since;
        }
        if (use == TimeUse.HANDSHAKE) {
            slow[indexOf(use)] += to - from;
        } else if (use != TimeUse.IDLE) {
            recent[indexOf(use)] += to - from;
            if (to - since >= SLOW_MILLIS) {
                for (int i = 0; i < USES; i++) {
                    slow[i] += recent[i];
                    recent[i] = 0;
                }
            }
        }
    }

    /** @param leastRtt 0 if it is not known */
    Verdict verdict(double leastRtt) {
        Verdict main = new Verdict(TimeUse.UNKNOWN, slow[indexOf(TimeUse.UNKNOWN)]);
        for (TimeUse cause : TimeUse.CAUSES) {
            double cost = slow[indexOf(cause)] - (cause == TimeUse.HANDSHAKE ? HANDSHAKE_ROUND_TRIPS * leastRtt : 0);
            main = cost > main.millis() ? new Verdict(cause, cost) : main;
        }
        double least = Math.max(SLOW_MILLIS, LEAST_SHARE * Arrays.stream(slow).sum());
        if (main.cause() == TimeUse.CONGESTION_WINDOW) {
            // Every large transfer fills its window now and then.
            least = Math.max(least, slow[indexOf(TimeUse.TRANSFER)]);
        }
        return main.millis() >= least ? main : Verdict.NOT_SLOW;
    }

    @SuppressWarnings("EnumOrdinal")
    private static int indexOf(TimeUse use) {
        return use.ordinal();
    }
}
