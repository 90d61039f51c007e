package io.github.qlog4j.writer.stage;

import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.event.Importance;
import io.github.qlog4j.api.event.Name;
import io.github.qlog4j.format.record.Layout;
import io.github.qlog4j.writer.config.Clocks;
import io.github.qlog4j.writer.record.Words;
import io.github.qlog4j.writer.ring.BrokenClaims;
import io.github.qlog4j.writer.ring.Ring;
import org.jspecify.annotations.Nullable;

/**
 * A reusable builder for one event type; the generated subclasses add its setters. The ring is touched only inside
 * {@link #log(long)}, so an abandoned builder holds up nobody.
 *
 * <p>Nothing here stores a reference while logging, since the collector's write barrier would cost as much as the rest.
 */
abstract class Stage extends Blobs {
    static final long ABSENT = Layout.ABSENT;

    private final StageSet owner;
    private final Port port;
    private final int type;
    private final int reserve;

    /** The clock waits for all loads before it, so those on the way to the port's clock would be paid in full. */
    private final boolean systemClock;

    /** The owner's, copied to spare each event a load. */
    private final @Nullable SharedStageSets lender;

    private long stamp;
    private long presence;
    private boolean open;

    Stage(StageSet owner, int type, int slots, Importance importance) {
        super(slots, owner.maxRecordWords());
        this.owner = owner;
        this.type = type;
        port = owner.port();
        systemClock = port.clock == Clocks.SYSTEM.nanoTime();
        lender = owner.lender;
        Ring ring = port.ring;
        reserve = ring == null ? 0 : ring.reserveFor(importance);
    }

    public final void log() {
        log(systemClock ? System.nanoTime() : port.clock.getAsLong());
    }

    public final void log(long nanoTime) {
        if (!open) {
            return;
        }
        Ring ring = port.ring;
        if (ring != null) {
            // Read once, so that even a builder wrongly shared by threads cannot fail between claim and publish.
            long[] from = words;
            long fields = presence;
            int tailEnd = Math.min(end, from.length);
            int length = lengthOf(fields, tailEnd);
            long sequence = ring.claim(length, reserve);
            if (sequence == Ring.FULL) {
                port.reject(this, ring, stamp, nanoTime);
            } else {
                try {
                    long[] to = ring.words();
                    int at = ring.indexOf(sequence);
                    to[at] = stamp;
                    copy(from, fields, tailEnd, nanoTime, to, at + 1);
                    ring.publish(sequence, length);
                } catch (Throwable perhapsNoStackForAnyCall) {
                    BrokenClaims broken = ring.brokenClaims;
                    synchronized (broken) {
                        int at = broken.end;
                        if (at < broken.words.length) {
                            broken.words[at] = sequence;
                            broken.words[at + 1] = length;
                            broken.words[at + 2] = stamp;
                            broken.end = at + 3;
                        }
                    }
                }
            }
        }
        open = false;
        if (lender != null) {
            lender.giveBack(owner);
        }
    }

    final void begin(long traceStamp) {
        open = true;
        stamp = traceStamp;
        presence = 0;
        clearTail();
    }

    final int portDrops() {
        return port.drops;
    }

    final boolean isOpen() {
        return open;
    }

    final int type() {
        return type;
    }

    final int length() {
        return lengthOf(presence, end);
    }

    final long[] toRecord(long nanoTime) {
        long[] record = new long[length()];
        copy(words, presence, end, nanoTime, record, 0);
        return record;
    }

    final boolean keepsSecrets() {
        return port.keepsSecrets;
    }

    final void put(int slot, long value) {
        words[slot] = value;
        presence |= 1L << slot;
    }

    final void putOrClear(int slot, long valueOrAbsent) {
        words[slot] = valueOrAbsent;
        presence = valueOrAbsent == ABSENT ? presence & ~(1L << slot) : presence | 1L << slot;
    }

    final void putFraction(int slot, double value) {
        // No finite number has the bits of ABSENT, which are a NaN's.
        putOrClear(slot, Double.isFinite(value) ? Double.doubleToRawLongBits(value) : ABSENT);
    }

    final void appendUnlessAbsent(long entry, long value) {
        if (value != ABSENT) {
            append(entry, value);
        }
    }

    final void appendMember(int id, long key, long value) {
        appendMember(id, Layout.MEMBER_INTEGER, key, value);
    }

    final void appendMember(int id, long key, double value) {
        appendMember(
                id, Layout.MEMBER_FRACTION, key, Double.isFinite(value) ? Double.doubleToRawLongBits(value) : ABSENT);
    }

    final void appendMember(int id, long key, boolean value) {
        appendMember(id, Layout.MEMBER_BOOLEAN, key, value ? 1 : 0);
    }

    final void appendMember(int id, long key, @Nullable CharSequence value) {
        appendMember(id, Layout.MEMBER_TEXT, key, blob(value));
    }

    private void appendMember(int id, int kind, long key, long value) {
        if (key != ABSENT) {
            append(Layout.entry(id, kind), key, value);
        }
    }

    static long word(@Nullable Enum<?> constant) {
        return constant == null ? ABSENT : Words.of(constant);
    }

    static long word(@Nullable Name name) {
        return name == null ? ABSENT : Words.of(name);
    }

    static long word(CustomEventType type) {
        return Words.of(type.name());
    }

    private int lengthOf(long fields, int tailEnd) {
        return Layout.FIELDS + Long.bitCount(fields) + tailEnd - slots;
    }

    private void copy(long[] from, long fields, int tailEnd, long nanoTime, long[] to, int start) {
        to[start] = Layout.head(type, lengthOf(fields, tailEnd), fields, truncated);
        to[start + Layout.TIME] = nanoTime;
        int at = Moves.gather(from, fields, to, start + Layout.FIELDS);
        Moves.copy(from, slots, to, at, tailEnd - slots);
    }
}
