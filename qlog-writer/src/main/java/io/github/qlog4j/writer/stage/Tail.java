package io.github.qlog4j.writer.stage;

import io.github.qlog4j.format.record.Layout;
import java.util.Arrays;

/** The words of an event that is being staged: a place for each of its own fields, then the tail, within a limit. */
abstract class Tail {
    /** Lets an event's own short texts fit after a list has reached the limit. */
    private static final int FIELD_RESERVE_WORDS = 512;

    private static final int FIRST_TAIL_WORDS = 24;
    private static final int KEPT_WORDS = 32 * 1024;

    final int slots;
    final int limit;
    long[] words;
    int end;
    boolean truncated;

    /** Once an entry is refused all later ones are, so that no field lands on the wrong item. */
    private boolean full;

    /** Whether the array is beyond {@link #KEPT_WORDS}; a flag spares each event the load of its length. */
    private boolean oversized;

    Tail(int slots, int maxRecordWords) {
        if (slots > Layout.MAX_FIELDS) {
            throw new IllegalArgumentException("An event has more fields than its head has bits");
        }
        this.slots = slots;
        limit = maxRecordWords - Layout.FIELDS;
        words = new long[slots + FIRST_TAIL_WORDS];
        end = slots;
    }

    final void clearTail() {
        end = slots;
        if (truncated || oversized) {
            truncated = false;
            full = false;
            // One huge event must not tie up memory in every thread that saw it.
            if (oversized) {
                shrink();
            }
        }
    }

    static long entry(int id) {
        return Layout.entry(id, 0);
    }

    static long flag(int position, boolean value) {
        return value ? Layout.entry(0, 1 << position) : 0;
    }

    final void append(long entry) {
        if (hasRoomForEntry(1)) {
            words[end++] = entry;
        }
    }

    final void append(long entry, long a) {
        if (hasRoomForEntry(2)) {
            long[] to = words;
            int at = end;
            to[at + 1] = a;
            to[at] = entry | 1;
            end = at + 2;
        }
    }

    final void append(long entry, long a, long b) {
        if (hasRoomForEntry(3)) {
            long[] to = words;
            int at = end;
            to[at + 2] = b;
            to[at + 1] = a;
            to[at] = entry | 2;
            end = at + 3;
        }
    }

    final void append(long entry, long a, long b, long c) {
        if (hasRoomForEntry(4)) {
            long[] to = words;
            int at = end;
            to[at + 3] = c;
            to[at + 2] = b;
            to[at + 1] = a;
            to[at] = entry | 3;
            end = at + 4;
        }
    }

    final void append(long entry, long a, long b, long c, long d) {
        if (hasRoomForEntry(5)) {
            append(entry, a, b, c);
            words[end - 4] = entry | 4;
            words[end++] = d;
        }
    }

    /** Makes room for a blob of so many words; if there is none, the event is cut here. */
    final boolean hasRoomForBlob(int count) {
        return grow(count, count < FIELD_RESERVE_WORDS / 8 ? limit : limit - FIELD_RESERVE_WORDS) || refuse();
    }

    private boolean hasRoomForEntry(int count) {
        return (end + count <= slots + FIRST_TAIL_WORDS && !full) || growForEntry(count);
    }

    private boolean growForEntry(int count) {
        return (!full && grow(count, limit - FIELD_RESERVE_WORDS)) || refuse();
    }

    private boolean grow(int count, int atMost) {
        if (end + count > atMost) {
            return false;
        }
        if (end + count > words.length) {
            try {
                words = Arrays.copyOf(words, Math.min(limit, Math.max(end + count, 2 * words.length)));
                oversized = words.length > KEPT_WORDS;
            } catch (OutOfMemoryError e) {
                return false;
            }
        }
        return true;
    }

    private void shrink() {
        try {
            words = new long[slots + FIRST_TAIL_WORDS];
            oversized = false;
        } catch (OutOfMemoryError e) {
            // The large array serves until the next event.
        }
    }

    private boolean refuse() {
        truncated = true;
        full = true;
        return false;
    }
}
