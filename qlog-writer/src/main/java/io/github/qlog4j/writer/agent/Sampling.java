package io.github.qlog4j.writer.agent;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Chooses connections by a hash of the ODCID, so that both ends, and every server of a fleet, choose the same. */
final class Sampling {
    private Sampling() {}

    static boolean keeps(byte @Nullable [] odcid, double share) {
        if (share >= 1 || odcid == null || odcid.length == 0) {
            return share >= 1 || ThreadLocalRandom.current().nextDouble() < share;
        }
        long hash = odcid.length;
        for (byte next : odcid) {
            hash = mix(hash + (next & 0xFF));
        }
        return (mix(hash) >>> 11) * 0x1p-53 < share;
    }

    private static long mix(long value) {
        long product = value * 0x9E3779B97F4A7C15L;
        return product ^ product >>> 29;
    }
}
