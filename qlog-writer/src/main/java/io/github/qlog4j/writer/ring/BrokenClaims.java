package io.github.qlog4j.writer.ring;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Claims whose caller met an {@code Error} before it could publish them. That caller may have no stack left to call a
 * method, so it fills the fields itself, holding this object's monitor.
 */
public final class BrokenClaims {
    /** Three words for each claim: its sequence, the record's length and its stamp. */
    public final long[] words = new long[3 * 256];

    public volatile int end;

    private final NavigableMap<Long, Claim> known = new TreeMap<>();

    public record Claim(int recordWords, long stamp) {}

    /** For the consumer: the broken claim at this sequence, if any. Earlier ones were published after all. */
    public @Nullable Claim at(long sequence) {
        if (end > 0) {
            collect();
        }
        if (known.isEmpty()) {
            return null;
        }
        known.headMap(sequence).clear();
        return known.get(sequence);
    }

    private synchronized void collect() {
        for (int at = 0; at < end; at += 3) {
            known.put(words[at], new Claim((int) words[at + 1], words[at + 2]));
        }
        end = 0;
    }
}
