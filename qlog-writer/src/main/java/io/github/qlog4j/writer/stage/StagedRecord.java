package io.github.qlog4j.writer.stage;

import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.format.record.ConstantNumbers;
import io.github.qlog4j.format.record.RecordLayout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The words of an event that is being built: a slot for each of its own fields, and then the tail with its lists and
 * blobs. What would take it beyond its limit is left out, and marks it as cut. For the builder's thread.
 */
final class StagedRecord {
    /** Lets an event's own short texts fit after a list has reached the limit. */
    private static final int FIELD_RESERVE_WORDS = 512;

    private static final int FIRST_TAIL_WORDS = 24;
    private static final int KEPT_WORDS = 32 * 1024;

    final int slots;
    final int limit;
    long[] words;

    /** A bit for each slot that is set. */
    long presence;

    int end;
    boolean truncated;

    /** Once an entry is refused all later ones are, so that no field lands on the wrong item. */
    private boolean full;

    /** Whether the array is beyond {@link #KEPT_WORDS}; a flag spares each event the load of its length. */
    private boolean oversized;

    StagedRecord(int slots, int maxRecordWords) {
        if (slots > RecordLayout.MAX_FIELDS) {
            throw new IllegalArgumentException("An event has more fields than its head has bits");
        }
        this.slots = slots;
        limit = maxRecordWords - RecordLayout.FIELDS;
        words = new long[slots + FIRST_TAIL_WORDS];
        end = slots;
    }

    void clear() {
        presence = 0;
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

    int lengthOf(long fields, int tailEnd) {
        return RecordLayout.FIELDS + Long.bitCount(fields) + tailEnd - slots;
    }

    /** Writes the record from its words, presence and end as the caller has read them. */
    void copy(int type, long[] from, long fields, int tailEnd, long nanoTime, long[] to, int start) {
        to[start] = RecordLayout.head(type, lengthOf(fields, tailEnd), fields, truncated);
        to[start + RecordLayout.TIME] = nanoTime;
        int at = WordCopies.gather(from, fields, to, start + RecordLayout.FIELDS);
        WordCopies.copy(from, slots, to, at, tailEnd - slots);
    }

    void put(int slot, long value) {
        words[slot] = value;
        presence |= 1L << slot;
    }

    void putOrClear(int slot, long valueOrAbsent) {
        words[slot] = valueOrAbsent;
        presence = valueOrAbsent == RecordLayout.ABSENT ? presence & ~(1L << slot) : presence | 1L << slot;
    }

    void putFraction(int slot, double value) {
        // No finite number has the bits of ABSENT, which are a NaN's.
        putOrClear(slot, Double.isFinite(value) ? Double.doubleToRawLongBits(value) : RecordLayout.ABSENT);
    }

    void appendUnlessAbsent(long entry, long value) {
        if (value != RecordLayout.ABSENT) {
            append(entry, value);
        }
    }

    void appendMember(int id, long key, long value) {
        appendMember(id, RecordLayout.MEMBER_INTEGER, key, value);
    }

    void appendMember(int id, long key, double value) {
        appendMember(
                id,
                RecordLayout.MEMBER_FRACTION,
                key,
                Double.isFinite(value) ? Double.doubleToRawLongBits(value) : RecordLayout.ABSENT);
    }

    void appendMember(int id, long key, boolean value) {
        appendMember(id, RecordLayout.MEMBER_BOOLEAN, key, value ? 1 : 0);
    }

    void appendMember(int id, long key, @Nullable CharSequence value) {
        appendMember(id, RecordLayout.MEMBER_TEXT, key, BlobCopier.blob(this, value));
    }

    private void appendMember(int id, int kind, long key, long value) {
        if (key != RecordLayout.ABSENT) {
            append(RecordLayout.entry(id, kind), key, value);
        }
    }

    static long word(@Nullable Enum<?> constant) {
        return constant == null ? RecordLayout.ABSENT : ConstantNumbers.of(constant);
    }

    static long word(@Nullable Name name) {
        return name == null ? RecordLayout.ABSENT : ConstantNumbers.of(name);
    }

    static long word(CustomEventType type) {
        return ConstantNumbers.of(type.name());
    }

    static long entry(int id) {
        return RecordLayout.entry(id, 0);
    }

    static long flag(int position, boolean value) {
        return value ? RecordLayout.entry(0, 1 << position) : 0;
    }

    void append(long entry) {
        if (hasRoomForEntry(1)) {
            words[end++] = entry;
        }
    }

    void append(long entry, long a) {
        if (hasRoomForEntry(2)) {
            long[] to = words;
            int at = end;
            to[at + 1] = a;
            to[at] = entry | 1;
            end = at + 2;
        }
    }

    void append(long entry, long a, long b) {
        if (hasRoomForEntry(3)) {
            long[] to = words;
            int at = end;
            to[at + 2] = b;
            to[at + 1] = a;
            to[at] = entry | 2;
            end = at + 3;
        }
    }

    void append(long entry, long a, long b, long c) {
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

    void append(long entry, long a, long b, long c, long d) {
        if (hasRoomForEntry(5)) {
            append(entry, a, b, c);
            words[end - 4] = entry | 4;
            words[end++] = d;
        }
    }

    /** Makes room for a blob of so many words; if there is none, the event is cut here. */
    boolean hasRoomForBlob(int count) {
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
