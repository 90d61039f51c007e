package io.github.qlog4j.writer.ring;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Claims whose caller ran out of stack before it could publish them. That caller can call no method, so it fills the
 * fields itself, holding this object's monitor.
 */
public final class BrokenClaims {
    /** Three words for each claim: its sequence, the record's length and its stamp. */
    public final long[] words = new long[3 * 256];

    public volatile int end;

    private final NavigableMap<Long, Claim> known = new TreeMap<>();

    public record Claim(int recordWords, long stamp) {}

    /** For the consumer: the broken claim at this sequence, if any. Earlier ones were published after all. */
    public @Nullable Claim takeAt(long sequence) {
        if (end > 0) {
            collect();
        }
        if (known.isEmpty()) {
            return null;
        }
        known.headMap(sequence).clear();
        return known.remove(sequence);
    }

    private synchronized void collect() {
        for (int at = 0; at < end; at += 3) {
            known.put(words[at], new Claim((int) words[at + 1], words[at + 2]));
        }
        end = 0;
    }
}
